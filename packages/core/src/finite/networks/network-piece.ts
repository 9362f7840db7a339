import type { Semantics } from '../../semantics/semantics.js';
import type { Term } from '../../semantics/terms/term.js';
import { partSearch, TermSearch } from '../lts/explore.js';
import { advanceAll, Growing } from '../lts/growing.js';
import { OPEN, type PartialLts, type State } from '../lts/lts.js';
import { Composition, type Reducer } from './composition.js';
import type { Pool } from '../lts/pool.js';
import { LazyProduct } from './lazy-product.js';
import { Network } from './network.js';
import type { Piece } from './piece.js';
import { pooled, type Pooled } from './pools.js';
import { Product } from './product.js';

/**
 * A network, as the product of the systems of its leaves. A leaf may be infinite alone and finite in its context. So
 * until all leaves are complete, the product is tried on what there is of them: it is exact if it meets no open
 * state. Meanwhile the network is also explored on terms, which needs no more of a leaf than the context allows.
 */
export class NetworkPiece extends Growing implements Piece {
    private readonly network: Network;
    private readonly plain: TermSearch;
    private leaves: Piece[] | undefined;
    private current: Growing;
    private pools: Pooled[] = [];
    /** Whether `current` is the product of complete leaves. */
    private final = false;
    complete = false;
    stuck = false;

    constructor(
        private readonly semantics: Semantics,
        root: Term,
        private readonly reducer: Reducer | undefined,
        private readonly part: (term: Term, reducer: Reducer | undefined) => Piece,
    ) {
        super();
        this.network = new Network(semantics, root);
        this.current = this.plain = partSearch(semantics, root);
    }

    get size(): number {
        return this.current.size;
    }

    protected build(): PartialLts {
        return this.current.soFar();
    }

    term(state: State): Term {
        return this.current instanceof Product ? this.termIn(this.current, state) : this.plain.term(state);
    }

    /** The same states, to be unfolded in any order. Only where nothing is reduced, and once all the leaves are known. */
    unfolding(): LazyProduct | undefined {
        const { pools, network } = this;
        const known =
            this.final && this.current instanceof Product && pools.every(({ lts }) => !lts.actions.includes(OPEN));
        if (!known) return undefined;
        const termIn = (product: Product, state: State): Term => this.termIn(product, state);
        return new LazyProduct(pools, (action) => network.outside[action], termIn, this.semantics.budget);
    }

    private termIn(product: Product, state: State): Term {
        const states = this.network.leaves.map(() => new Map<Term, number>());
        product.occupancy(state).forEach((occupancy, index) => {
            const { first } = this.pools[index];
            for (const [local, copies] of occupancy) {
                const term = this.leaves![first].term(local);
                states[first].set(term, (states[first].get(term) ?? 0) + copies);
            }
        });
        return this.network.assemble(states);
    }

    protected grow(work: number): void {
        const { plain } = this;
        const leaves = (this.leaves ??= this.network.leaves.map(({ term }) => this.part(term, this.reducer)));
        if (!this.final) {
            advanceAll(leaves, work);
            this.final = leaves.every((leaf) => leaf.complete);
            if (!this.final) plain.advance(work);
            // Other unfinished leaves renumber their states as they grow, which would mislead `term`.
            const usable = this.reducer || leaves.every((leaf) => leaf.complete || leaf instanceof TermSearch);
            this.current = usable && !plain.complete ? this.compose(leaves) : plain;
        }
        const { current, final } = this;
        current.advance(work);
        this.complete = current.complete && (final || current === plain || !current.soFar().actions.includes(OPEN));
        const idle = ({ complete, stuck }: Growing): boolean => complete || stuck;
        this.stuck = !this.complete && idle(current) && (final || (plain.stuck && leaves.every(idle)));
    }

    private compose(pieces: readonly Piece[]): Growing {
        const { network, reducer } = this;
        const { budget } = this.semantics;
        const components = network.leaves.map(({ rename, copies }, index): Pool => {
            const lts = pieces[index].soFar();
            budget.tick(lts.actions.length);
            return { lts: { ...lts, actions: lts.actions.map(rename) }, initial: new Map([[0, copies]]) };
        });
        if (reducer) return new Composition(components, network.outside, reducer, budget);
        const keysOf = (index: number): string[] =>
            Array.from({ length: components[index].lts.states }, (_, state) =>
                pieces[index].complete ? `${network.leaves[index].place} ${pieces[index].term(state).id}` : `${index}`,
            );
        this.pools = pooled(components, (indices) => indices.map(keysOf));
        return new Product(this.pools, (action) => network.outside[action], budget);
    }
}
