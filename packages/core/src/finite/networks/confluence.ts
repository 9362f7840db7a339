import { TAU } from '../../semantics/terms/actions.js';
import { IntList, ints } from '../../support/arrays.js';
import type { Budget } from '../../support/budget.js';
import type { State } from '../lts/lts.js';
import { copiesIn, type Pool } from '../lts/pool.js';
import { BLOCKED } from './network.js';
import { Product } from './product.js';

const NOBODY = -1;
const SEVERAL = -2;

/**
 * A product that takes confluent taus first. If two components can each move only with the other, and in just one way,
 * then nothing can disturb that handshake, and it disturbs nothing. The states before and after it are branching
 * bisimilar, with divergence; so it stands for all the steps of its state, unless such steps would close a cycle.
 */
export class ConfluentProduct extends Product {
    /** The states whose steps were left to a confluent tau. */
    hurried = 0;
    /** Whether any local state has a sole partner. */
    readonly applies: boolean;
    /** For each local state, the occupant without which it cannot move; negative if there is no one such. */
    private readonly partners: Int32Array;
    private readonly lone: number;
    /** For each expanded state, one that its confluent taus lead to; itself if it has all its steps. */
    private readonly ahead: IntList;
    /** For each action of the local state at hand: 1 + its transition, or `SEVERAL`. Otherwise 0. */
    private readonly offered: Int32Array;

    constructor(pools: readonly Pool[], outside: (action: number) => number, budget: Budget) {
        super(pools, outside, budget);
        const { bases, local } = this.layout;
        const { offsets, actions } = local;
        let lone = 0;
        const occupants = pools.map((pool) => (copiesIn(pool) === 1 ? lone++ : SEVERAL));
        const users = Array.from(this.outside, (): number[] => []);
        pools.forEach(({ lts }, index) => {
            for (let t = offsets[bases[index]]; t < offsets[bases[index] + lts.states]; t++) {
                // Three are enough to tell that each user has more than one other.
                const known = users[actions[t]];
                if (known.length < 3 && known.at(-1) !== index) known.push(index);
            }
        });
        const partnerOf = (state: State, own: number): number => {
            let partner = NOBODY;
            for (let t = offsets[state]; t < offsets[state + 1]; t++) {
                if (this.outside[actions[t]] !== BLOCKED) return SEVERAL;
                for (const user of users[actions[t] ^ 1]) {
                    if (user === own) continue;
                    if (partner !== NOBODY && partner !== occupants[user]) return SEVERAL;
                    partner = occupants[user];
                }
            }
            return partner;
        };
        this.partners = ints(local.states, budget).fill(SEVERAL);
        pools.forEach(({ lts }, index) => {
            if (occupants[index] === SEVERAL) return;
            for (let state = bases[index]; state < bases[index] + lts.states; state++)
                this.partners[state] = partnerOf(state, index);
        });
        budget.tick(actions.length >> 2);
        this.applies = this.partners.some((partner) => partner >= 0);
        this.lone = lone;
        this.ahead = new IntList(budget);
        this.offered = ints(users.length, budget);
    }

    get expanded(): number {
        return this.builder.states;
    }

    protected override expand(state: State): void {
        const target = this.confluentStep(state);
        const end = target === undefined ? state : this.endOf(target);
        this.ahead.push(end);
        if (end === state) return super.expand(state);
        this.hurried++;
        this.builder.add(TAU, target!);
    }

    /** Where the confluent taus from a state end, as far as they are known. */
    private endOf(state: State): State {
        const { items, length } = this.ahead;
        while (state < length && items[state] !== state) {
            const next = items[state];
            state = items[state] = next < length ? items[next] : next;
        }
        return state;
    }

    private confluentStep(state: State): State | undefined {
        const { partners, lone } = this;
        const { occupied } = this.layout;
        this.budget.tick(this.load(state) >> 3);
        for (let occupant = 0; occupant < lone; occupant++) {
            const partner = partners[occupied[occupant]];
            if (partner < occupant || partners[occupied[partner]] !== occupant) continue;
            if (this.shakeHands(occupied[occupant], occupied[partner])) return this.table.number(this.vector);
        }
        return undefined;
    }

    /** Moves two local states together, if there is exactly one way to. */
    private shakeHands(first: State, second: State): boolean {
        const { offered } = this;
        const { offsets, actions, targets } = this.layout.local;
        for (let t = offsets[first]; t < offsets[first + 1]; t++)
            offered[actions[t]] = offered[actions[t]] === 0 ? t + 1 : SEVERAL;
        let [ways, ours, theirs] = [0, 0, 0];
        for (let t = offsets[second]; t < offsets[second + 1]; t++) {
            const offer = offered[actions[t] ^ 1];
            if (offer === 0) continue;
            ways += offer === SEVERAL ? 2 : 1;
            ours = offer - 1;
            theirs = t;
        }
        for (let t = offsets[first]; t < offsets[first + 1]; t++) offered[actions[t]] = 0;
        this.budget.tick((offsets[first + 1] - offsets[first] + offsets[second + 1] - offsets[second]) >> 3);
        if (ways !== 1) return false;
        this.move(first, targets[ours]);
        this.move(second, targets[theirs]);
        return true;
    }
}
