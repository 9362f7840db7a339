/** Compiling takes more of a short run than anything else, so the build leaves V8's bytecode beside the bundle. */
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Script } from 'node:vm';
import { crc32 } from 'node:zlib';

export interface Loaded<Exports> {
    readonly exports: Exports;
    /** The cache was there, and fitted both the bundle and this Node. */
    readonly cached: boolean;
    /** Writes the cache, with all that has been compiled so far. */
    save(): void;
}

/** Runs a CommonJS bundle. Without a cache that fits, it is compiled as usual. */
export function load<Exports>(file: string, require: NodeJS.Require): Loaded<Exports> {
    const source = readFileSync(file);
    const cache = `${file}.cache`;
    const cachedData = bytecodeIn(cache, source);
    const wrapped = `(function (module, exports, require, __filename, __dirname) {${source.toString()}\n})`;
    const script = new Script(wrapped, { filename: file, cachedData });
    const module = { exports: {} as Exports };
    script.runInThisContext()(module, module.exports, require, file, dirname(file));
    const save = (): void => {
        const bytecode = script.createCachedData();
        const draft = `${cache}.${process.pid}`;
        writeFileSync(draft, Buffer.concat([stamp(source, bytecode), bytecode]));
        renameSync(draft, cache);
    };
    return { exports: module.exports, cached: script.cachedDataRejected === false, save };
}

/** A multiple of 8, as V8 copies bytecode that is not aligned. */
const STAMP_LENGTH = 64;

/** V8 compares only the length of the source, and trusts the bytecode. With the wrong one it would run other code. */
function stamp(source: Buffer, bytecode: Buffer): Buffer {
    const text = `${crc32(source)} ${crc32(bytecode)} ${process.arch} ${process.versions.v8}`;
    return Buffer.from(text.padEnd(STAMP_LENGTH).slice(0, STAMP_LENGTH));
}

function bytecodeIn(cache: string, source: Buffer): Buffer | undefined {
    try {
        const bytes = readFileSync(cache);
        const bytecode = bytes.subarray(STAMP_LENGTH);
        return stamp(source, bytecode).equals(bytes.subarray(0, STAMP_LENGTH)) ? bytecode : undefined;
    } catch {
        return undefined;
    }
}
