// The layers of docs/architecture.md, each a folder or a file. One may import only those before it, types included.
const LAYERS = {
    core: 'support syntax semantics theorems kernel finite symbolic claims explain index',
    language:
        'positions diagnostics decode parsing errors dialects parse names lowering warnings outline format convert ' +
        'analysis index',
    server:
        'protocol platform cancellation settings session client workspace edits jobs checks context panel searches features ' +
        'actions commands server index main in-worker browser',
    cli: 'status files folders text-files script-files limits source constants report checking dispatcher reporting terminal search commands api main start',
    client: 'anchor editor examples page follower panel-host index',
    web: 'connection texts editor ui main',
    views: 'index dom host view blocks values explorer game proof claim frame main',
};

const forbid = (name, from, to, more = {}) => ({ name, severity: 'error', from, to, ...more });

function layered([name, list]) {
    const layers = list.split(' ');
    const source = `^packages/${name}/src/`;
    const any = (some) => `${source}(${some.join('|')})(/|[.]ts$)`;
    const rules = layers.map((layer, i) =>
        forbid(
            `${name}/${layer}-is-layered`,
            { path: any([layer]) },
            { path: source, pathNot: any(layers.slice(0, i + 1)) },
        ),
    );
    return [...rules, forbid(`${name}-has-a-file-in-no-layer`, { path: source, pathNot: any(layers) }, {})];
}

const CORE = '^packages/core/src';

export default {
    forbidden: [
        forbid('no-circle-of-files', {}, { circular: true }),
        forbid('no-circle-of-folders', { path: '^packages/[^/]+/src/' }, { circular: true }, { scope: 'folder' }),
        forbid('no-unresolved-import', {}, { path: '^[.]', couldNotResolve: true }),
        ...Object.entries(LAYERS).flatMap(layered),
        forbid('only-the-kernel-seals', { pathNot: `${CORE}/kernel/` }, { path: `${CORE}/kernel/seal` }),
        forbid(
            'only-enumeration-vouches',
            { pathNot: `${CORE}/claims/enumeration` },
            { path: `${CORE}/kernel/oracle` },
        ),
    ],
    options: {
        tsPreCompilationDeps: true,
        tsConfig: { fileName: 'tsconfig.json' },
        enhancedResolveOptions: { conditionNames: ['import', 'default'] },
        exclude: ['node_modules', '/generated/', '/test/'],
    },
};
