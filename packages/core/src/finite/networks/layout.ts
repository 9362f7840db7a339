import { ints } from '../../support/arrays.js';
import { Undecided, type Budget } from '../../support/budget.js';
import { atFaceValue, juxtaposed, type Lts, type State } from '../lts/lts.js';
import { copiesIn, type Pool } from '../lts/pool.js';

const WORD = 31;

/**
 * How the states of pools are packed into a vector. A lone component has a field that holds its state. Copies have a
 * counter for each state, so that their order does not matter. Either way a copy that is in the local state g adds
 * `valueOf[g]` to the word `wordOf[g]`, and a move is a subtraction and an addition.
 */
export class Layout {
    /** All the pools side by side. Its states are the local states. */
    readonly local: Lts;
    readonly bases: readonly State[];
    readonly width: number;
    readonly wordOf: Int32Array;
    readonly valueOf: Int32Array;
    /** The local states that `unpack` found occupied, and by how many copies. */
    readonly occupied: Int32Array;
    readonly copies: Int32Array;
    /** For each lone component: word, shift, mask, first local state. */
    private readonly fields: Int32Array;
    /** For each word of counters: word, bits of a counter, first local state. */
    private readonly counters: Int32Array;

    constructor(pools: readonly Pool[], budget: Budget) {
        const systems = pools.map(({ lts }) => atFaceValue(lts));
        ({ lts: this.local, bases: this.bases } = juxtaposed(systems, budget));
        const wordOf = (this.wordOf = ints(this.local.states, budget));
        const valueOf = (this.valueOf = ints(this.local.states, budget));
        const fields: number[] = [];
        const counters: number[] = [];
        let words = 0;
        let [shared, used] = [0, Infinity];
        let places = 0;
        pools.forEach((pool, index) => {
            const [base, { states }, copies] = [this.bases[index], pool.lts, copiesIn(pool)];
            places += Math.min(copies, states);
            const bits = 32 - Math.clz32(copies === 1 ? states - 1 : copies);
            if (copies === 1) {
                if (used + bits > WORD) [shared, used] = [words++, 0];
                fields.push(shared, used, 2 ** bits - 1, base);
                wordOf.fill(shared, base, base + states);
                for (let state = 0; state < states; state++) valueOf[base + state] = state << used;
                used += bits;
                return;
            }
            const perWord = Math.floor(WORD / bits);
            if (copies >= 2 ** 30 || states > perWord * budget.tuning.counterWords) {
                throw new Undecided('the copies of a component do not fit into a vector');
            }
            for (let state = 0; state < states; state++) {
                if (state % perWord === 0) counters.push(words++, bits, base + state);
                wordOf[base + state] = words - 1;
                valueOf[base + state] = 1 << (bits * (state % perWord));
            }
        });
        this.width = words;
        this.fields = Int32Array.from(fields);
        this.counters = Int32Array.from(counters);
        this.occupied = new Int32Array(places);
        this.copies = new Int32Array(places).fill(1);
    }

    /** Fills `occupied` and `copies`, and says how far. */
    unpack(vector: Int32Array): number {
        const { fields, counters, occupied, copies } = this;
        let count = 0;
        for (let i = 0; i < fields.length; i += 4) {
            occupied[count++] = fields[i + 3] + ((vector[fields[i]] >> fields[i + 1]) & fields[i + 2]);
        }
        for (let i = 0; i < counters.length; i += 3) {
            const bits = counters[i + 1];
            for (let word = vector[counters[i]], state = counters[i + 2]; word !== 0; word >>= bits, state++) {
                const counter = word & ((1 << bits) - 1);
                if (counter === 0) continue;
                occupied[count] = state;
                copies[count++] = counter;
            }
        }
        return count;
    }
}
