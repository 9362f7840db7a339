import { LLkLookaheadStrategy, type BaseParser, type ILookaheadStrategy } from 'chevrotain';

/** Looks ahead by so many tokens. Each choice of the grammar is worked out when it is first met, as most never are. */
export function lazyLookahead(maxLookahead: number): ILookaheadStrategy {
    const eager = new LLkLookaheadStrategy({ maxLookahead });
    return {
        validate: (options) => eager.validate(options),
        buildLookaheadForAlternation(options) {
            let choose: ReturnType<ILookaheadStrategy['buildLookaheadForAlternation']> | undefined;
            return function (this: BaseParser, ways) {
                return (choose ??= eager.buildLookaheadForAlternation(options)).call(this, ways);
            };
        },
        buildLookaheadForOptional(options) {
            let enters: ReturnType<ILookaheadStrategy['buildLookaheadForOptional']> | undefined;
            return function (this: BaseParser) {
                return (enters ??= eager.buildLookaheadForOptional(options)).call(this);
            };
        },
    };
}
