import { createDefaultCoreModule, createDefaultSharedCoreModule, EmptyFileSystem, inject } from 'langium';
import type { LangiumCoreServices, LangiumGeneratedCoreServices, Module } from 'langium';
import { CcsGeneratedModule, CcsGeneratedSharedModule } from '../generated/module.js';
import { lazyLookahead } from './lazy-lookahead.js';
import { CcsLexer } from './lexer.js';
import { PlainLexer, PlainTokenBuilder } from './plain-lexer.js';
import { TreeParser } from './tree-parser.js';

export type GeneratedModule = Module<LangiumCoreServices, LangiumGeneratedCoreServices>;
export type Services = LangiumCoreServices & { readonly parser: { readonly TreeParser: TreeParser } };

/** Three tokens tell `'a.` from a bare `'a`. A fixed lookahead starts and runs faster than Langium's default. */
const LOOKAHEAD = 3;

const made = new Map<GeneratedModule, Services>();

/** The services for our grammar, or for that of another tool. Each is made when it is first needed. */
export function servicesOf(generated: GeneratedModule): Services {
    if (!made.has(generated)) {
        const Lexer = generated === CcsGeneratedModule ? CcsLexer : PlainLexer;
        const parser = {
            ParserConfig: () => ({
                recoveryEnabled: false,
                maxLookahead: LOOKAHEAD,
                lookaheadStrategy: lazyLookahead(LOOKAHEAD),
                nodeLocationTracking: 'none' as const,
            }),
            TokenBuilder: () => new PlainTokenBuilder(),
            Lexer: (services: LangiumCoreServices) => new Lexer(services),
            TreeParser: (services: LangiumCoreServices) => new TreeParser(services),
        };
        const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), CcsGeneratedSharedModule);
        made.set(generated, inject(createDefaultCoreModule({ shared }), generated, { parser }));
    }
    return made.get(generated)!;
}
