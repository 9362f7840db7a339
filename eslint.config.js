import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const LSP = ['^vscode-language', '^vscode-jsonrpc', '^langium/lsp'];
const VSCODE = '^vscode$';

/** A package may import the listed workspace entry points, and none of the listed libraries. */
function layer(name, workspaces, libraries) {
    const others = `^@ccs/(?!(${workspaces.join('|')})$)`;
    const sideDoor = '\\.\\./(core|language|server|cli|client|extension|views|web)/src';
    const message = 'Imports run one way: see docs/architecture.md.';
    const patterns = [others, sideDoor, ...libraries].map((regex) => ({ regex, message }));
    return { files: [`packages/${name}/src/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
    { ignores: ['**/dist/', '**/generated/', 'test-output/'] },
    js.configs.recommended,
    tseslint.configs.recommended,
    { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
    {
        files: ['packages/*/src/**/*.ts'],
        rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
    },
    layer('core', [], ['^[^.]']),
    layer('language', ['core'], [...LSP, VSCODE]),
    layer('server', ['core', 'language'], [VSCODE]),
    layer('cli', ['core', 'language', 'server/main', 'server/jobs', 'server/worker'], [...LSP, VSCODE]),
    layer('client', ['server/protocol', 'views'], ['^langium', '^node:', ...LSP, VSCODE]),
    layer('extension', ['server/protocol', 'client'], ['^langium', '^node:']),
    layer('web', ['server/protocol', 'client', 'views', 'language'], ['^langium', '^node:', VSCODE]),
    layer('views', ['server/protocol'], ['^langium', '^node:', ...LSP, VSCODE]),
);
