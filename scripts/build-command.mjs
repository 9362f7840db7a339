import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { bundle } from './bundle.mjs';

const START = 'packages/cli/src/start';

/** What only one command needs is a file of its own, so that the others do not have to read it. */
const APART = { '@viz-js/viz': './graphviz.cjs', '@ccs/server/main': './server.cjs' };

const leaveApart = {
    name: 'leave-apart',
    setup: (build) =>
        build.onResolve({ filter: /^@/ }, ({ path }) => APART[path] && { path: APART[path], external: true }),
};

/** Commander imports this for subcommands that are programs of their own, of which there are none. */
const noChildProcess = {
    name: 'no-child-process',
    setup(build) {
        build.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
            importer.includes('commander') ? { path, namespace: 'absent' } : undefined,
        );
        build.onLoad({ filter: /./, namespace: 'absent' }, () => ({ contents: '' }));
    },
};

/** esbuild escapes all but regular expressions. One wide character would double the text in memory. */
const onlyAscii = {
    name: 'only-ascii',
    setup: (build) =>
        build.onEnd(({ outputFiles }) => {
            const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
            for (const file of outputFiles ?? [])
                file.contents = Buffer.from(file.text.replace(/[^\0-\x7f]/g, escaped));
        }),
};

/** Builds the command, its worker and the language server, and returns the metafiles. */
export async function buildCommand() {
    const metafiles = await Promise.all([
        bundle(`${START}/program.ts`, 'dist/program.cjs', {
            plugins: [leaveApart, noChildProcess, onlyAscii],
            // Only Langium's document builder, which is never called, imports the protocol. That would load every transport.
            alias: { 'vscode-languageserver-protocol': 'vscode-jsonrpc/lib/common/messages.js' },
            // Code that comes from a cache has no `import()`.
            supported: { 'dynamic-import': false },
        }),
        ...Object.entries(APART).map(([name, file]) => bundle(name, join('dist', file))),
        bundle(`${START}/ccs.ts`, 'dist/ccs.cjs', { banner: { js: '#!/usr/bin/env node' } }),
        bundle(`${START}/searcher.ts`, 'dist/searcher.cjs'),
    ]);
    await recordCodeCache();
    return metafiles;
}

/** It is made beside a copy of the bundle, where no earlier cache is loaded and lives on in the new one. */
async function recordCodeCache() {
    const folder = mkdtempSync(resolve('dist/recording-'));
    try {
        const [recorder, program] = ['record.cjs', 'program.cjs'].map((name) => join(folder, name));
        await bundle(`${START}/record.ts`, recorder);
        for (const name of ['program.cjs', 'searcher.cjs']) copyFileSync(join('dist', name), join(folder, name));
        execFileSync(process.execPath, [recorder, program, 'scripts/rehearsal.ccs']);
        renameSync(`${program}.cache`, 'dist/program.cjs.cache');
    } finally {
        rmSync(folder, { recursive: true });
    }
}
