import { DEFAULT_LIMITS, DEFAULT_SILENT, EQUIVALENCES, grouped, MIB, RELATION_NAMES, relationSpelled } from '@ccs/core';
import { splitOutsideBrackets } from '@ccs/core';
import type { RelationName } from '@ccs/core';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { version } from '../../../package.json';
import type { CheckFlags } from './commands/check.js';
import type { CompareFlags } from './commands/compare.js';
import type { ExportFlags } from './commands/export.js';
import type { FormatFlags } from './commands/format.js';
import type { LtsFlags } from './commands/lts.js';
import { Failure, MISUSED, OK, type Status } from './status.js';
import { complain, guardOutput } from './terminal/output.js';

function positive(text: string): number {
    const value = /^[\d.]+(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
    if (!(value > 0 && Number.isFinite(value))) throw new InvalidArgumentError('It must be a positive number.');
    return value;
}

function whole(text: string): number {
    const value = positive(text);
    if (!Number.isInteger(value)) throw new InvalidArgumentError('It must be a whole number.');
    return value;
}

function relation(text: string): RelationName {
    const name = RELATION_NAMES.find((each) => each === text) ?? relationSpelled(text);
    if (!name) throw new InvalidArgumentError(`It must be one of ${RELATION_NAMES.join(', ')}.`);
    return name;
}

/** The flag may be given more than once. */
function labels(text: string, earlier: readonly string[] = []): string[] {
    const listed = splitOutsideBrackets(text, ',').map((label) => label.replace(/^"(.*)"$/s, '$1'));
    return [...earlier, ...listed.filter((label) => label !== '')];
}

function silentLabel(text: string): string {
    if (!/^\p{L}[\p{L}\p{N}_]*$/u.test(text)) throw new InvalidArgumentError('It must be one name, such as tau or i.');
    return text;
}

/** The flag may be given more than once. */
function assignment(text: string, earlier: ReadonlyMap<string, string> = new Map()): Map<string, string> {
    const [, name, value] = /^\s*([^\s=]+)\s*=(.*\S.*)$/s.exec(text) ?? [];
    if (name === undefined) throw new InvalidArgumentError('It must be a name and a value, such as size=10.');
    return new Map([...earlier, [name, value.trim()]]);
}

const CONSTANT = new Option('--const <NAME=VALUE>', 'give a constant another value').argParser(assignment);

function budgeted(command: Command): Command {
    const { states, seconds, bytes } = DEFAULT_LIMITS;
    return command
        .option('--max-states <N>', `the most states in one search (default: ${grouped(states)})`, whole)
        .option('--timeout <SECONDS>', `the longest time for one answer (default: ${seconds})`, positive)
        .option('--max-memory <MIB>', `the most memory for one answer (default: ${grouped(bytes / MIB)})`, positive);
}

function finish(status: Status): void {
    process.exitCode = status;
}

// Each command loads its own code, so that none pays for the start-up of another.
const ccs = new Command('ccs')
    .description("Checks equivalences and unique-solution proofs in Milner's CCS.")
    .version(version)
    .exitOverride()
    .addHelpText(
        'after',
        '\nExit status: 2 wrong usage or an unreadable file; 1 an error in a file, or a claim fails;\n3 a claim is unknown; 0 otherwise.',
    );

budgeted(ccs.command('check'))
    .description('report the diagnostics, systems and claims of files')
    .argument('<FILE...>', 'a .ccs, .caal, .cwb or .cws file, or a folder of .ccs files')
    .option('--json', 'print one JSON object')
    .option('--explain', 'print each proof, and all the evidence')
    .addOption(CONSTANT)
    .action(async (paths: string[], flags: CheckFlags) => {
        finish(await (await import('./commands/check.js')).check(paths, flags));
    });

budgeted(ccs.command('lts'))
    .description('print the transition system of a process')
    .argument('<FILE>')
    .argument('<PROCESS>', 'a name, or any process expression')
    .addOption(new Option('--format <FORMAT>').choices(['aut', 'dot', 'svg', 'json']).default('aut'))
    .addOption(new Option('--minimize <BISIMILARITY>').choices(EQUIVALENCES))
    .option('--silent <LABEL>', 'how the aut format writes tau; CADP takes i (default: tau)', silentLabel)
    .addOption(CONSTANT)
    .action(async (path: string, expression: string, flags: LtsFlags) => {
        finish(await (await import('./commands/lts.js')).lts(path, expression, flags));
    });

budgeted(ccs.command('compare'))
    .description('decide a relation between two Aldebaran files')
    .argument('<LEFT.aut>')
    .argument('<RIGHT.aut>')
    .requiredOption('--relation <NAME>', RELATION_NAMES.join(', '), relation)
    .option('--silent <LABELS>', `the silent labels, such as tau,'send(*)' (default: ${DEFAULT_SILENT.join()})`, labels)
    .option('--multi-actions', 'take a|b and b|a for one action, as mCRL2 does')
    .option('--explain', 'print all the evidence for a failure')
    .option('--json', 'print one JSON object')
    .action(async (left: string, right: string, flags: CompareFlags) => {
        finish(await (await import('./commands/compare.js')).compare(left, right, flags));
    });

budgeted(ccs.command('export'))
    .description('write the claims of a file as theorems, with proofs that Coq checks')
    .argument('<FILE>')
    .addOption(new Option('--format <FORMAT>').choices(['coq']).default('coq'))
    .requiredOption('--out <DIR>', 'the folder to write into')
    .option('--force', 'overwrite files that are there')
    .addOption(CONSTANT)
    .action(async (path: string, flags: ExportFlags) => {
        finish(await (await import('./commands/export.js')).exportFile(path, flags));
    });

ccs.command('convert')
    .description('print a CAAL, CWB, CWB-NC or pseuCo file in this language')
    .argument('<FILE...>', 'one file; or, for CWB and CWB-NC, a model and its formulas and scripts')
    .action(async (paths: string[]) => finish(await (await import('./commands/convert.js')).convert(paths)));

ccs.command('format')
    .description('format files in place')
    .argument('<FILE...>', 'a .ccs file, or a folder of them')
    .option('--check', 'change nothing, and fail if a file is not formatted')
    .action(async (paths: string[], flags: FormatFlags) => {
        finish(await (await import('./commands/format.js')).format(paths, flags));
    });

ccs.command('lsp')
    .description('run the language server')
    .option('--stdio', 'talk over standard input and output (the default)')
    .addOption(new Option('--node-ipc').hideHelp())
    .addOption(new Option('--clientProcessId <ID>').hideHelp())
    .action(async () => void (await import('@ccs/server/main')));

guardOutput();
ccs.parseAsync().catch((error: unknown) => {
    // Commander has printed its own message, or the help.
    if (error instanceof CommanderError) return finish(error.exitCode === 0 ? OK : MISUSED);
    complain(error instanceof Failure ? error.message : `internal error, please report it: ${String(error)}`);
    finish(error instanceof Failure ? error.status : MISUSED);
});
