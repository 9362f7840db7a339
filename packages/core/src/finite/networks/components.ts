import type { Semantics } from '../../semantics/semantics.js';
import { Undecided, type Resumable } from '../../support/budget.js';
import { TermSearch } from '../lts/explore.js';
import { advanceAll } from '../lts/growing.js';
import type { Lts } from '../lts/lts.js';
import type { Network } from './network.js';

/** Leaves are explored on terms. One with more states is likely to be a network itself, or to have no end. */
const MAX_LEAF = 50_000;

/** The whole system of each leaf of some networks, with its actions on ports. Only after this are all the ports there. */
export function* leafSystems(semantics: Semantics, networks: readonly Network[]): Resumable<Lts[][]> {
    const { budget } = semantics;
    const terms = networks.flatMap(({ leaves }) => leaves.map(({ term }) => term));
    const searches = new Map(terms.map((term) => [term, new TermSearch(semantics, [term])]));
    const all = [...searches.values()];
    while (!all.every(({ complete }) => complete)) {
        if (all.some(({ size, stuck }) => stuck || size > MAX_LEAF)) throw new Undecided('a component is too large');
        advanceAll(all, yield);
    }
    return networks.map(({ leaves }) =>
        leaves.map(({ term, rename }) => {
            const lts = searches.get(term)!.whole()!;
            budget.tick(lts.actions.length);
            return { ...lts, actions: lts.actions.map(rename) };
        }),
    );
}
