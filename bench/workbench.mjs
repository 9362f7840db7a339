import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { measure } from './measure.mjs';
import { modelOf } from './models.mjs';
import { SYMBOLS } from './rows.mjs';

/** Seconds after which a run is ended. */
export const PATIENCE = 60;
const START_UPS = 21;
const UNKNOWN = 3;
const PEER_NAMES = { strong: 'bisim', weak: 'weak-bisim' };

/** Runs programs on models, each only once, and throws at a wrong verdict. An undecided run has `decided` false. */
export class Workbench {
    #known = new Map();

    constructor(folder, programs) {
        this.folder = folder;
        this.programs = programs;
    }

    peerVersion() {
        const { peer } = this.programs;
        return peer ? execFileSync(peer, ['--version'], { encoding: 'utf8' }).split('\n')[0] : 'no ltscompare';
    }

    check(row) {
        return this.#verdict(row, [process.execPath, this.programs.ccs, 'check', ...this.#source(row)]);
    }

    /** The run with the median CPU time, since one so short varies much. With no file, Node starts and does nothing. */
    startUp({ model }) {
        const file = model && fileURLToPath(new URL(`../${model}`, import.meta.url));
        const command = [process.execPath, ...(file ? [this.programs.ccs, 'check', file] : ['--eval', ''])];
        const runs = Array.from({ length: START_UPS }, () => {
            this.#known.delete(command.join(' '));
            return this.#succeed(command);
        });
        return { ...runs.sort((a, b) => a.cpu - b.cpu)[START_UPS >> 1], decided: true };
    }

    /** `mode` is `monolithic` or `terms`. */
    engine(row, mode) {
        return this.#verdict(row, [process.execPath, this.programs.engine, mode, row.relation, ...this.#source(row)]);
    }

    compare(row) {
        const files = this.#files(row);
        return this.#verdict(row, [
            process.execPath,
            this.programs.ccs,
            'compare',
            ...files,
            '--relation',
            row.relation,
        ]);
    }

    peer(row) {
        const command = [this.programs.peer, `--equivalence=${PEER_NAMES[row.relation]}`, ...this.#files(row)];
        return this.#verdict(row, command, ({ status, stdout }) => status || { true: 0, false: 1 }[stdout.trim()]);
    }

    exploration(row) {
        const run = this.#succeed([process.execPath, this.programs.engine, 'explore', 'strong', ...this.#source(row)]);
        const [states, seconds] = run.stdout.split(' ').map(Number);
        return { ...run, states, seconds };
    }

    proofs({ model }) {
        const file = fileURLToPath(new URL(`../${model}`, import.meta.url));
        const run = this.#succeed([process.execPath, this.programs.engine, 'proofs', 'strong', file]);
        const [count, seconds, total] = run.stdout.split(' ').map(Number);
        return { count, seconds, total };
    }

    /** `ccs lts` into a file. */
    listing({ model }, side) {
        const output = this.#path(model, `${side}.aut`);
        return {
            ...this.#succeed([process.execPath, this.programs.ccs, 'lts', ...this.#source({ model }), side], output),
            output,
        };
    }

    #files({ model, files = model }) {
        return ['Impl', 'Spec'].map((side) => this.listing({ model: files }, side).output);
    }

    #path(...words) {
        return join(this.folder, words.join('-').replaceAll(' ', '-'));
    }

    /** The file, and the flags that go with it. */
    #source({ model, relation, twin }) {
        const { text, constants } = modelOf(model, { twin });
        const path = this.#path(model, twin ? 'twin' : 'data', `${relation ?? 'alone'}.ccs`);
        const claim = relation === 'safety' ? '|= Safe' : `${SYMBOLS[relation]} Spec`;
        writeFileSync(path, text + (relation ? `check Impl ${claim};\n` : ''));
        return [path, ...constants.flatMap((pair) => ['--const', pair.join('=')])];
    }

    #run(command, output) {
        const key = command.join(' ');
        const options = { report: this.#path('time.txt'), output, patience: PATIENCE };
        if (!this.#known.has(key)) this.#known.set(key, measure(command, options));
        return this.#known.get(key);
    }

    #succeed(command, output) {
        const run = this.#run(command, output);
        if (run.status !== 0) throw new Error(`${command.join(' ')} failed\n${run.stderr}`);
        return run;
    }

    #verdict({ fails = false }, command, statusOf = ({ status }) => status) {
        const run = this.#run(command);
        const decided = run.status !== undefined && run.status !== UNKNOWN;
        // A crash also exits with 1, but not quietly.
        if (decided && (statusOf(run) !== Number(fails) || (fails && run.stderr !== ''))) {
            throw new Error(`${command.join(' ')} gave no verdict or the wrong one\n${run.stdout}${run.stderr}`);
        }
        return { ...run, decided };
    }
}
