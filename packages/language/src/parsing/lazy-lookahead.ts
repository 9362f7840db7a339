import { LLkLookaheadStrategy, type BaseParser, type IOrAlt } from 'chevrotain';

type Options<Name extends keyof LLkLookaheadStrategy> = LLkLookaheadStrategy[Name] extends (options: infer O) => unknown
    ? O
    : never;

/** Works out each choice of the grammar when it is first met, as most files use few of them. */
export class LazyLookahead extends LLkLookaheadStrategy {
    override buildLookaheadForAlternation(
        options: Options<'buildLookaheadForAlternation'>,
    ): (this: BaseParser, ways?: IOrAlt<unknown>[]) => number | undefined {
        let choose: ReturnType<LLkLookaheadStrategy['buildLookaheadForAlternation']> | undefined;
        const built = (): NonNullable<typeof choose> => (choose = super.buildLookaheadForAlternation(options));
        return function (ways) {
            return (choose ?? built()).call(this, ways);
        };
    }

    override buildLookaheadForOptional(options: Options<'buildLookaheadForOptional'>): (this: BaseParser) => boolean {
        let enters: ((this: BaseParser) => boolean) | undefined;
        const built = (): NonNullable<typeof enters> => (enters = super.buildLookaheadForOptional(options));
        return function () {
            return (enters ?? built()).call(this);
        };
    }
}
