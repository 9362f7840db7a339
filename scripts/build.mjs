// Usage: node scripts/build.mjs [TARGET...]   (default: all of them)
import { readFileSync, writeFileSync } from 'node:fs';
import { buildCommand } from './build-command.mjs';
import { bundle } from './bundle.mjs';
import { thirdPartyNotices } from './notices.mjs';

/** The API's types come from two files that import no other types, so each can be declared on its own. */
async function buildApi() {
    const metafile = await bundle('packages/cli/src/api.ts', 'dist/api.cjs');
    const { default: ts } = await import('typescript');
    for (const name of ['api', 'report']) {
        const { outputText } = ts.transpileDeclaration(readFileSync(`packages/cli/src/${name}.ts`, 'utf8'), {});
        writeFileSync(`dist/${name}.d.cts`, outputText.replaceAll('./report.js', './report.cjs'));
    }
    return metafile;
}

const targets = {
    worker: () => bundle('packages/server/src/jobs/worker.ts', 'dist/worker.cjs'),
    cli: buildCommand,
    api: buildApi,
    extension: async () => (await import('./build-extension.mjs')).buildExtension(),
};

const asked = process.argv.slice(2);
const built = {};
for (const name of asked.length > 0 ? asked : Object.keys(targets)) built[name] = await targets[name]();

const published = [built.worker, built.cli, built.api].flat();
if (published.every(Boolean)) writeFileSync('dist/THIRD-PARTY-NOTICES.txt', thirdPartyNotices(published));
