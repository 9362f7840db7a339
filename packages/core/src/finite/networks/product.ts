import { IntList, ints } from '../../support/arrays.js';
import type { Budget } from '../../support/budget.js';
import { VectorTable } from '../../support/vectors.js';
import { Search } from '../lts/breadth-first.js';
import { OPEN, type State } from '../lts/lts.js';
import type { Pool } from '../lts/pool.js';
import { Layout } from './layout.js';
import { BLOCKED } from './network.js';

const FILTER = 1024;

/** The parallel composition of some pools, with packed vectors as states. */
export class Product extends Search {
    protected readonly layout: Layout;
    protected readonly table: VectorTable;
    protected readonly vector: Int32Array;
    /** The local actions, renumbered densely so that complements stay neighbours; then what each becomes outside. */
    protected readonly outside: Int32Array;
    private readonly matched: Uint8Array;
    /** The offers of the current state, as a list for each action: (occupant, local target, next). */
    private readonly offers: IntList;
    private readonly firstOffer: Int32Array;
    /** 1 + the state to which `firstOffer` belongs. */
    private readonly offeredIn: Int32Array;
    /** 1 + the last source that had a target with these low bits: only then can a transition be a repeat. */
    private readonly filter = new Int32Array(FILTER);

    /** `outside` says what an action becomes when one copy does it alone: any action, or `BLOCKED`. */
    constructor(
        private readonly pools: readonly Pool[],
        outside: (action: number) => number,
        budget: Budget,
    ) {
        super(budget);
        const layout = (this.layout = new Layout(pools, budget));
        const { actions } = layout.local;
        const ports = new Map([[0, 0]]);
        for (let t = 0; t < actions.length; t++) {
            let port = ports.get(actions[t] >> 1);
            if (port === undefined) ports.set(actions[t] >> 1, (port = ports.size));
            actions[t] = 2 * port + (actions[t] & 1);
        }
        this.outside = Int32Array.from([...ports.keys()].flatMap((port) => [outside(2 * port), outside(2 * port + 1)]));
        this.matched = new Uint8Array(2 * ports.size);
        for (let t = 0; t < actions.length; t++) if (actions[t] > OPEN) this.matched[actions[t] ^ 1] = 1;
        this.offers = new IntList(budget);
        this.firstOffer = ints(2 * ports.size, budget);
        this.offeredIn = ints(2 * ports.size, budget);
        this.table = new VectorTable(layout.width, budget);
        this.vector = new Int32Array(layout.width);
        pools.forEach(({ initial }, index) => {
            for (const [state, copies] of initial) {
                const local = layout.bases[index] + state;
                this.vector[layout.wordOf[local]] += copies * layout.valueOf[local];
            }
        });
        this.table.number(this.vector);
    }

    get size(): number {
        return this.table.size;
    }

    /** For each pool, how many of its copies are in each of its states. */
    occupancy(state: State): Map<State, number>[] {
        const { occupied, copies, bases } = this.layout;
        const result = this.pools.map(() => new Map<State, number>());
        for (let i = this.load(state) - 1; i >= 0; i--) {
            const pool = bases.findLastIndex((base) => base <= occupied[i]);
            result[pool].set(occupied[i] - bases[pool], copies[i]);
        }
        return result;
    }

    protected load(state: State): number {
        const { vector } = this;
        const { words, width } = this.table;
        for (let i = 0; i < width; i++) vector[i] = words[state * width + i];
        return this.layout.unpack(vector);
    }

    protected expand(state: State): void {
        const { outside, matched, offers, firstOffer, offeredIn, budget } = this;
        const { occupied, copies, local } = this.layout;
        const { offsets, actions, targets } = local;
        const occupants = this.load(state);
        let scanned = occupants;
        offers.length = 0;
        for (let occupant = 0; occupant < occupants; occupant++) {
            const from = occupied[occupant];
            scanned += offsets[from + 1] - offsets[from];
            for (let t = offsets[from]; t < offsets[from + 1]; t++) {
                const action = actions[t];
                const to = targets[t];
                if (outside[action] !== BLOCKED) this.emit(state, outside[action], from, to);
                if (matched[action] === 0) continue;
                if (offeredIn[action ^ 1] === state + 1) {
                    this.move(from, to);
                    for (let end = firstOffer[action ^ 1]; end !== 0; end = offers.items[end - 1]) {
                        const partner = offers.items[end - 3];
                        // A local state synchronises with itself only if two copies are in it.
                        if (partner !== occupant || copies[occupant] > 1) {
                            this.emit(state, 0, occupied[partner], offers.items[end - 2]);
                        }
                        budget.tick();
                    }
                    this.move(to, from);
                }
                offers.push(occupant);
                offers.push(to);
                offers.push(offeredIn[action] === state + 1 ? firstOffer[action] : 0);
                firstOffer[action] = offers.length;
                offeredIn[action] = state + 1;
            }
        }
        budget.tick((scanned >> 3) + ((this.builder.degree * this.vector.length) >> 3));
    }

    protected move(from: State, to: State): void {
        const { wordOf, valueOf } = this.layout;
        this.vector[wordOf[from]] -= valueOf[from];
        this.vector[wordOf[to]] += valueOf[to];
    }

    private emit(source: State, action: number, from: State, to: State): void {
        this.move(from, to);
        const target = this.table.number(this.vector);
        this.move(to, from);
        if (this.filter[target % FILTER] === source + 1 && this.builder.has(action, target)) return;
        this.filter[target % FILTER] = source + 1;
        this.builder.add(action, target);
    }
}
