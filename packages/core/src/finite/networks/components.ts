import type { Semantics } from '../../semantics/semantics.js';
import type { Resumable } from '../../support/budget.js';
import { TermSearch } from '../lts/explore.js';
import { completing } from '../lts/growing.js';
import type { Lts } from '../lts/lts.js';
import type { Network } from './network.js';

/** The whole system of each leaf of some networks, with its actions on ports. Only after this are all the ports there. */
export function* leafSystems(semantics: Semantics, networks: readonly Network[]): Resumable<Lts[][]> {
    const { budget } = semantics;
    const terms = networks.flatMap(({ leaves }) => leaves.map(({ term }) => term));
    const searches = new Map(terms.map((term) => [term, new TermSearch(semantics, [term])]));
    yield* completing([...searches.values()], budget);
    return networks.map(({ leaves }) =>
        leaves.map(({ term, rename }) => {
            const lts = searches.get(term)!.whole()!;
            budget.tick(lts.actions.length);
            return { ...lts, actions: lts.actions.map(rename) };
        }),
    );
}
