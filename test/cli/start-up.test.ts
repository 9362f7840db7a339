// What makes the command start quickly must change nothing that it says.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Budget } from '@ccs/core';
import { analyse } from '@ccs/language';
import { JobRunner } from '@ccs/server/jobs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Dispatcher } from '../../packages/cli/src/dispatcher.js';
import { load } from '../../packages/cli/src/start/code-cache.js';
import { bundle } from '../../scripts/bundle.mjs';
import { folderWith, ROOT, run } from '../support/command.js';

describe('the code cache', () => {
    const require = createRequire(import.meta.url);
    const program = (verdict: string) => `exports.verdict = function () { return '${verdict}'; };`;

    function recorded() {
        const file = join(folderWith({ 'it.cjs': program('holds') }).path, 'it.cjs');
        const { exports, cached, save } = load(file, require);
        expect([exports.verdict(), cached]).toEqual(['holds', false]);
        save();
        return file;
    }

    test('is used for the bundle that it was made from', () => {
        const { exports, cached } = load(recorded(), require);
        expect([exports.verdict(), cached]).toEqual(['holds', true]);
    });

    test('is not used for another bundle of the same length', () => {
        const file = recorded();
        writeFileSync(file, program('fails'));
        const { exports, cached } = load(file, require);
        expect([exports.verdict(), cached]).toEqual(['fails', false]);
    });

    test.each([
        ['empty', (bytes) => bytes.subarray(0, 0)],
        ['cut short', (bytes) => bytes.subarray(0, -8)],
        ['changed', (bytes) => Buffer.from(bytes.toString('latin1').replace('holds', 'fails'), 'latin1')],
    ])('is not used when it is %s', (_, damaged) => {
        const file = recorded();
        writeFileSync(`${file}.cache`, damaged(readFileSync(`${file}.cache`)));
        const { exports, cached } = load(file, require);
        expect([exports.verdict(), cached]).toEqual(['holds', false]);
    });

    test('of the build fits the flags with which the command starts', async () => {
        const start = JSON.stringify(join(ROOT, 'packages/cli/src/start')).slice(1, -1);
        const { path } = folderWith({
            'probe.ts': `
                import { load } from "${start}/code-cache.js";
                import { optimiseLater } from "${start}/optimiser.js";
                optimiseLater();
                console.log(load(process.argv[2], require).cached);`,
        });
        await bundle(join(path, 'probe.ts'), join(path, 'probe.cjs'));
        expect(run(process.execPath, [join(path, 'probe.cjs'), join(ROOT, 'dist/program.cjs')]).stdout).toBe('true\n');
    });

    test('can be lost', () => {
        const { path, ccs } = folderWith({ 'a.ccs': 'check a.0 + a.0 ~ a.0; check a.0 ~ b.0;' });
        for (const name of ['ccs.cjs', 'searcher.cjs', 'program.cjs'])
            cpSync(join(ROOT, 'dist', name), join(path, name));
        expect(run(process.execPath, ['ccs.cjs', 'check', 'a.ccs'], { cwd: path })).toEqual(ccs('check', 'a.ccs'));
    });
});

describe('a claim', () => {
    const workerFile = join(ROOT, 'dist/worker.cjs');
    const AMPLE = 600_000;

    async function results(text: string, patience: number) {
        const sent = vi.spyOn(JobRunner.prototype, 'run');
        onTestFinished(() => sent.mockRestore());
        sent.mockClear();
        const { program, claims, systems } = analyse(text);
        const dispatcher = new Dispatcher(patience, workerFile);
        const all = [];
        for (const system of systems) all.push(await dispatcher.checkSystem(program, system));
        for (const claim of claims) all.push(await dispatcher.checkClaim(program, claim));
        return { all, sent: sent.mock.calls.length };
    }

    test('has the same result on the main thread as in a worker', async () => {
        const text = readFileSync(join(ROOT, 'scripts/rehearsal.ccs'), 'utf8');
        const [here, there] = [await results(text, AMPLE), await results(text, 0)];
        expect([here.sent, there.sent]).toEqual([0, there.all.length]);
        expect(here.all).toEqual(there.all);
        expect(here.all.filter(({ verdict }) => verdict === 'holds').length).toBeGreaterThan(5);
    });

    test('that overflows the stack of the main thread goes to a worker', async () => {
        const tick = vi.spyOn(Budget.prototype, 'tick').mockImplementationOnce(() => {
            throw new RangeError('Maximum call stack size exceeded');
        });
        onTestFinished(() => tick.mockRestore());
        const { all, sent } = await results('check a.tau.0 ~~ a.0;', AMPLE);
        expect([all[0].verdict, sent]).toEqual(['holds', 1]);
    });

    test('that outlasts its moment is decided by a worker, as are those after it', async () => {
        const text = readFileSync(join(ROOT, 'bench/models/buffer.ccs'), 'utf8').replace(/size = \d+/, 'size = 150');
        const { all, sent } = await results(`${text} check a.0 ~ b.0;`, 1);
        expect([all.map(({ verdict }) => verdict), sent]).toEqual([['holds', 'fails'], 2]);
    });
});
