import { checkSource, type Checker } from '../checking.js';
import { Dispatcher } from '../dispatcher.js';
import { filesIn, UnreadableFile } from '../files.js';
import { limitsOf, type BudgetOptions } from '../limits.js';
import type { FileReport, Report } from '../report.js';
import { fileReport, unreadableReport } from '../reporting.js';
import { inputFile, scriptFile } from '../script-files.js';
import { sourceOf, type Source } from '../source.js';
import { FAILED, MISUSED, VERDICT_STATUS, worst, type Status } from '../status.js';
import { complain, print } from '../terminal/output.js';
import { showProgress } from '../terminal/progress.js';
import { resultsText, summaryText } from '../terminal/results.js';
import { painter } from '../terminal/style.js';
import { sourcesFor, type ConstantFlag } from './constant-flag.js';

export interface CheckFlags extends BudgetOptions, ConstantFlag {
    readonly json?: boolean;
    readonly explain?: boolean;
}

export async function check(
    paths: readonly string[],
    flags: CheckFlags,
    checker: Checker = new Dispatcher(),
): Promise<Status> {
    const options = { limits: limitsOf(flags), onProgress: showProgress };
    const files: FileReport[] = [];
    const found = [...filesIn(paths)];
    const overridden = flags.const ? readAhead(found, flags) : undefined;
    for (const path of found) {
        try {
            if (path instanceof UnreadableFile) throw path;
            const source = overridden?.get(path) ?? sourceOf(inputFile(path), undefined, scriptFile);
            const checked = await checkSource(source, checker, options);
            files.push(fileReport(checked));
            if (!flags.json) await print(resultsText(checked, painter(process.stdout), flags.explain ?? false));
        } catch (error) {
            if (!(error instanceof UnreadableFile)) throw error;
            complain(error.message);
            files.push(unreadableReport(error.path, error.reason));
        }
    }
    const read = files.filter(({ error }) => error === undefined);
    if (flags.json) await print(`${JSON.stringify({ version: 1, files } satisfies Report, undefined, 2)}\n`);
    else if (read.length > 0) await print(summaryText(read));
    return worst(files.map(statusOf));
}

/** A mistake in `--const` shows before anything is checked. A file that cannot be read is reported in its turn. */
function readAhead(paths: readonly (string | UnreadableFile)[], flags: ConstantFlag): Map<string, Source> {
    const files = paths.flatMap((path) => {
        try {
            return typeof path === 'string' ? [inputFile(path)] : [];
        } catch (error) {
            if (error instanceof UnreadableFile) return [];
            throw error;
        }
    });
    return new Map(sourcesFor(flags, files).map((source) => [source.path, source]));
}

function statusOf({ error, diagnostics, claims }: FileReport): Status {
    if (error !== undefined) return MISUSED;
    if (diagnostics.some(({ severity }) => severity === 'error')) return FAILED;
    return worst(claims.map(({ verdict }) => VERDICT_STATUS[verdict]));
}
