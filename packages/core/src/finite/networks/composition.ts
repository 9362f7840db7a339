import { TAU } from '../../semantics/terms/actions.js';
import type { Budget } from '../../support/budget.js';
import { Growing } from '../lts/growing.js';
import { atFaceValue, juxtaposed, OPEN, type Lts, type PartialLts } from '../lts/lts.js';
import type { Partition } from '../lts/partition.js';
import type { Equivalence } from '../refinement/classes.js';
import { copiesIn, type Pool } from '../lts/pool.js';
import { BLOCKED } from './network.js';
import { pooled, spread } from './pools.js';
import { withPortsShared } from './ports.js';
import { Product } from './product.js';
import { shortcutsFor, type Shortcut } from './shortcuts.js';

/** What may be done to the parts of a process, in view of the relation that is asked about. */
export interface Reducer {
    /** That by which it shrinks. */
    readonly equivalence: Equivalence;
    /** A system that can replace this one under prefixes and static operators. Both start at state 0. */
    shrink(lts: Lts): Lts;
    /** Classes of states that can replace each other anywhere. */
    twins(lts: Lts): Partition;
    /** The reducer whose results can also stand in a sum. */
    readonly summand: Reducer;
}

/** The whole is begun anew once the parts have shrunk by this factor. */
const WORTH_A_RESTART = 2;
/** While merges shrink their products by less than this, they get only a part of the work that the whole gets. */
const FRUITFUL = 1.1;
const BARREN_SHARE = 1 / 8;
/** What shortcuts get while merges are fruitful; and otherwise what is left for the rest, if a shortcut is favoured. */
const OUTSIDER_SHARE = 1 / 8;
/** Once a merge has had so many states, a favoured shortcut no longer stands back for more of them. */
const LARGE_MERGE = 50_000;

/**
 * Compositional minimisation. The users of an internal port are composed, which closes the port, and the result is
 * reduced; the smallest such group goes first. A part can be far larger alone than the whole is, so the product of
 * all the current parts is explored in turns with that, and whichever way is shorter gets there first. So may a
 * `Shortcut`, which works on the parts as they were before any merge.
 */
export class Composition extends Growing {
    private readonly parts = new Set<Pool>();
    /** The parts that have each action. */
    private readonly users: Set<Pool>[];
    /** For each port, the logarithm of a bound on the product of its users; Infinity if they are not to be merged. */
    private readonly costs: Float64Array;
    /** Of all the parts. */
    private product: Product;
    private merging:
        { readonly port: number; readonly group: ReadonlySet<Pool>; readonly product: Product } | undefined;
    private shortcuts: Shortcut[];
    /** What a shortcut has found. */
    private quotient: Lts | undefined;
    private exhausted = false;
    private fruitful = true;
    private largestMerge = 0;
    /** By how much the parts have shrunk since the whole was begun. */
    private gain = 1;

    constructor(
        components: readonly Pool[],
        private readonly outside: readonly number[],
        private readonly reducer: Reducer,
        private readonly budget: Budget,
    ) {
        super();
        this.users = outside.map(() => new Set());
        this.costs = new Float64Array(outside.length / 2).fill(NaN);
        for (const component of components) this.enter(component);
        const reduced = components.map((component) => this.reducedAlone(component));
        for (const component of components) this.leave(component);
        const apart = this.pooled(reduced);
        const shared = withPortsShared(reduced, outside, budget);
        const together = shared ? this.pooled(shared) : apart;
        // A shared port has more users, which must be merged at once. So it has to earn that by making copies.
        for (const pool of together.length < apart.length ? together : apart)
            for (const part of spread(pool, budget.tuning)) this.enter(part);
        this.product = this.begin();
        this.shortcuts = shortcutsFor([...this.parts], (action) => outside[action], reducer.equivalence, budget);
    }

    get complete(): boolean {
        return this.quotient !== undefined || this.product.complete;
    }

    get stuck(): boolean {
        const hopeful = this.complete || this.shortcuts.some((shortcut) => shortcut.hopeful);
        return !hopeful && this.product.stuck && this.exhausted && this.gain === 1;
    }

    get size(): number {
        return this.quotient?.states ?? this.product.size;
    }

    protected build(): PartialLts {
        return this.quotient ?? this.product.soFar();
    }

    protected grow(work: number): void {
        if (this.complete) return;
        const promising = this.fruitful && !this.exhausted;
        const isLaborious = Math.max(this.largestMerge, this.merging?.product.size ?? 0) > LARGE_MERGE;
        for (const shortcut of this.shortcuts) {
            const standsBack = promising && !(isLaborious && shortcut.favoured);
            const found = shortcut.advance(standsBack ? OUTSIDER_SHARE * work : work);
            if (!found) continue;
            [this.quotient, this.shortcuts] = [this.reducer.shrink(found), []];
            return;
        }
        this.list(!promising && this.shortcuts.some(({ favoured }) => favoured) ? OUTSIDER_SHARE * work : work);
        if (this.complete) this.shortcuts = [];
    }

    private list(work: number): void {
        const start = this.budget.spent;
        while (!this.exhausted) {
            const left = start + work * (this.fruitful || this.product.stuck ? 1 : BARREN_SHARE) - this.budget.spent;
            if (left <= 0) break;
            this.merge(left);
        }
        if (this.gain >= WORTH_A_RESTART || (this.gain > 1 && this.product.stuck)) this.product = this.begin();
        this.product.advance(work);
    }

    private pooled(components: readonly Pool[]): Pool[] {
        return pooled(components, (indices) => {
            const systems = indices.map((index) => atFaceValue(components[index].lts));
            const { lts, bases } = juxtaposed(systems, this.budget);
            const { blockOf } = this.reducer.twins(lts);
            return bases.map((base, i) => [...blockOf.subarray(base, bases[i + 1])]);
        });
    }

    private begin(): Product {
        this.gain = 1;
        return new Product([...this.parts], (action) => this.outside[action], this.budget);
    }

    private merge(work: number): void {
        const merging = (this.merging ??= this.cheapest());
        if (!merging) {
            this.exhausted = true;
            return;
        }
        const { port, group, product } = merging;
        product.advance(work);
        if (!product.complete && !product.stuck) return;
        this.merging = undefined;
        if (product.complete) {
            const lts = this.shrunk(product.soFar());
            this.largestMerge = Math.max(this.largestMerge, product.size);
            this.gain *= product.size / lts.states;
            this.fruitful = product.size >= FRUITFUL * lts.states;
            for (const part of group) this.leave(part);
            this.enter({ lts, initial: new Map([[0, 1]]) });
        } else {
            // Other ports of the same parts would only run into the limit again.
            for (const part of group) for (const action of actionsOf(part)) this.costs[action >> 1] = Infinity;
        }
        this.costs[port] = Infinity;
    }

    private cheapest(): Composition['merging'] {
        const { costs } = this;
        this.budget.tick(costs.length >> 4);
        let port = 0;
        for (let next = 0; next < costs.length; next++) {
            if (Number.isNaN(costs[next])) costs[next] = this.cost(next);
            if (costs[next] < costs[port]) port = next;
        }
        if (costs[port] === Infinity) return undefined;
        const group = this.usersOf(port);
        if (group.size === this.parts.size) return undefined;
        return { port, group, product: new Product([...group], this.interfaceOf(group), this.budget) };
    }

    private usersOf(port: number): Set<Pool> {
        return new Set([...this.users[2 * port], ...this.users[2 * port + 1]]);
    }

    private cost(port: number): number {
        if (port === 0 || this.outside[2 * port] > TAU) return Infinity;
        const group = this.usersOf(port);
        this.budget.tick(group.size);
        let cost = 0;
        for (const part of group) {
            const [copies, { states }] = [copiesIn(part), part.lts];
            cost += Math.min(copies * Math.log(states), (states - 1) * Math.log(copies + 1));
        }
        return group.size === 0 ? Infinity : cost;
    }

    /** An action that no part beyond the group can match is restricted or hidden now, if it ever is. */
    private interfaceOf(group: ReadonlySet<Pool>): (action: number) => number {
        return (action) => {
            if (action <= OPEN || (this.outside[action] !== BLOCKED && this.outside[action] !== TAU)) return action;
            for (const partner of this.users[action ^ 1]) if (!group.has(partner)) return action;
            return this.outside[action];
        };
    }

    /** One copy is reduced; the others count among its partners. */
    private reducedAlone(component: Pool): Pool {
        const seen = this.interfaceOf(new Set(copiesIn(component) === 1 ? [component] : []));
        let { lts } = component;
        if ([...actionsOf(component)].some((action) => seen(action) !== action)) {
            const alone = new Product([{ lts, initial: new Map([[0, 1]]) }], seen, this.budget);
            alone.advance(Infinity);
            if (alone.complete) lts = alone.soFar();
        }
        return { lts: this.shrunk(lts), initial: component.initial };
    }

    /** To a reducer an open state's loop is a visible step, so that a class is open if any of its states is. */
    private shrunk(part: PartialLts): PartialLts {
        return this.reducer.shrink(atFaceValue(part));
    }

    private enter(part: Pool): void {
        this.parts.add(part);
        for (const action of actionsOf(part)) {
            this.users[action].add(part);
            this.costs[action >> 1] = NaN;
        }
    }

    private leave(part: Pool): void {
        this.parts.delete(part);
        for (const action of actionsOf(part)) {
            this.users[action].delete(part);
            this.costs[action >> 1] = NaN;
        }
    }
}

function actionsOf({ lts }: Pool): Set<number> {
    const found = new Set<number>();
    for (let t = 0; t < lts.actions.length; t++) if (lts.actions[t] > OPEN) found.add(lts.actions[t]);
    return found;
}
