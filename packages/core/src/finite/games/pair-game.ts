import { TAU } from '../../semantics/terms/actions.js';
import { bucketed, type Buckets } from '../../support/arrays.js';
import type { Budget } from '../../support/budget.js';
import type { Side } from '../../syntax/relations.js';
import { tauComponents } from '../lts/cycles.js';
import { hasAction, OPEN, type Lts, type State } from '../lts/lts.js';
import { discrete, quotient, type Partition } from '../lts/partition.js';
import { EXHAUSTED, SAFE, SafetyGame, USELESS } from './safety-game.js';

/*
 * A position is (kind, p, q). A weak answer is given one tau component at a time, so that no weak move is ever listed:
 *   PAIR     p is related to q;
 *   SILENT   some state that the component p reaches by `=>` is related to q;
 *   μ ≥ 0    some state that the component p reaches by `=μ=>` is related to q.
 * The components form no cycle, so an answer cannot be put off for ever.
 */
const PAIR = -1;
const SILENT = -2;

export type Related = (p: State, q: State) => boolean;
export type PairRelation = 'weak' | 'contraction' | 'expansion';

interface Components extends Partition, Buckets {
    readonly lts: Lts;
    /** In a partial system, whether taus lead from the component to an open state. */
    readonly leaks: Uint8Array;
}

/**
 * A relation's game on pairs of states. Contraction's clause for the right side is left out: it asks only for weak
 * bisimilarity. Given a bound on the relation that lies inside weak bisimilarity, the game stays within it, and is
 * exact. Given none, the system may be partial, where the defender wins at every open state; and then only a loss is
 * conclusive.
 */
export class PairGame extends SafetyGame {
    private readonly lts: Lts;
    private readonly components: Components | undefined;
    private pairs = 0;

    constructor(
        lts: Lts,
        private readonly relation: PairRelation,
        budget: Budget,
        private readonly possible?: Related,
    ) {
        super(budget);
        // Sorted by action, for `firstStep`.
        this.lts = relation === 'weak' ? lts : quotient(lts, discrete(lts.states, budget), 'keep', budget);
        if (relation !== 'contraction') this.components = componentsOf(lts, possible === undefined, budget);
    }

    related(p: State, q: State): boolean {
        return this.latch.guard(() => {
            const root = this.pair(p, q);
            return root < 0 ? root === SAFE : this.firstLost([root]) < 0;
        });
    }

    /** For a pair that has been asked about, or met on the way: 0 if it is ruled out, and Infinity unless it is lost. */
    rank(p: State, q: State): number {
        const position = this.latch.guard(() => this.pair(p, q));
        return position === USELESS ? 0 : (position !== SAFE && this.rankOf(position)) || Infinity;
    }

    /** The step that wins a lost pair of contraction or expansion. */
    winningStep(p: State, q: State): { readonly side: Side; readonly action: number; readonly target: State } {
        const challenge = this.winnerAt(this.latch.guard(() => this.pair(p, q)));
        const t = challenge < 0 ? ~challenge : challenge;
        return { side: challenge < 0 ? 'right' : 'left', action: this.lts.actions[t], target: this.lts.targets[t] };
    }

    private pair(p: State, q: State): number {
        if (p === q) return SAFE;
        if (this.possible && !this.possible(p, q)) return USELESS;
        return this.relation === 'weak' && p > q ? this.position(PAIR, q, p) : this.position(PAIR, p, q);
    }

    /** A challenge by the right side is kept as the complement of its transition. */
    protected open(position: number): void {
        const { lts } = this;
        const { words } = this.positions;
        if (words[3 * position] !== PAIR) return this.undertake(position, 0);
        const p = words[3 * position + 1];
        const q = words[3 * position + 2];
        this.budget.admit(++this.pairs);
        if (!this.possible && (hasAction(lts, p, OPEN) || hasAction(lts, q, OPEN))) return;
        for (let t = lts.offsets[p]; t < lts.offsets[p + 1]; t++) this.undertake(position, t);
        if (this.components) for (let t = lts.offsets[q]; t < lts.offsets[q + 1]; t++) this.undertake(position, ~t);
    }

    protected answer(position: number, challenge: number, index: number): number {
        const { lts, relation } = this;
        const { words } = this.positions;
        const kind = words[3 * position];
        const p = words[3 * position + 1];
        const q = words[3 * position + 2];
        if (kind !== PAIR) return this.continuation(kind, p, q, index);
        const t = challenge < 0 ? ~challenge : challenge;
        const action = lts.actions[t];
        if (challenge < 0 || relation === 'weak') {
            if (index > 0) return EXHAUSTED;
            const defender = this.components!.blockOf[challenge < 0 ? p : q];
            return this.weakAnswer(action === TAU && relation === 'weak' ? SILENT : action, defender, lts.targets[t]);
        }
        const next = nthTarget(lts, q, action, index);
        if (next >= 0) return this.pair(lts.targets[t], next);
        // Standing still comes last: on two runs of taus, it would pair each state of one with each of the other.
        const justOut = index === 0 || nthTarget(lts, q, action, index - 1) >= 0;
        return action === TAU && justOut ? this.pair(lts.targets[t], q) : EXHAUSTED;
    }

    private weakAnswer(kind: number, component: number, q: State): number {
        return this.components!.leaks[component] ? SAFE : this.position(kind, component, q);
    }

    /** First the ways to end this part of a weak answer, and then those to put it off by a tau. */
    private continuation(kind: number, component: number, q: State, index: number): number {
        const { starts, members, lts } = this.components!;
        const first = kind === SILENT ? starts[component] : firstStep(lts, component, kind);
        const direct = (kind === SILENT ? starts[component + 1] : firstStep(lts, component, kind + 1)) - first;
        if (index < direct) {
            if (kind === SILENT) return this.pair(members[first + index], q);
            return this.weakAnswer(SILENT, lts.targets[first + index], q);
        }
        const next = kind === TAU ? -1 : nthTarget(lts, component, TAU, index - direct);
        if (next < 0) return EXHAUSTED;
        return next === component ? USELESS : this.position(kind, next, q);
    }
}

function componentsOf(whole: Lts, partial: boolean, budget: Budget): Components {
    const partition = tauComponents(whole, budget);
    const lts = quotient(whole, partition, 'keep', budget);
    const leaks = new Uint8Array(lts.states);
    for (let component = 0; partial && component < lts.states; component++) {
        for (let t = lts.offsets[component]; t < lts.offsets[component + 1] && lts.actions[t] <= OPEN; t++) {
            if (lts.actions[t] === OPEN || leaks[lts.targets[t]]) leaks[component] = 1;
        }
    }
    return { ...partition, ...bucketed(partition.blockOf, partition.blocks, budget), lts, leaks };
}

/** The first transition of a state whose action is not below this one. They must be sorted by action. */
function firstStep({ offsets, actions }: Lts, state: State, action: number): number {
    let low = offsets[state];
    for (let high = offsets[state + 1]; low < high;) {
        const middle = (low + high) >>> 1;
        if (actions[middle] < action) low = middle + 1;
        else high = middle;
    }
    return low;
}

/** -1 if the state has too few such transitions. */
function nthTarget(lts: Lts, state: State, action: number, index: number): State {
    const t = firstStep(lts, state, action) + index;
    return t < lts.offsets[state + 1] && lts.actions[t] === action ? lts.targets[t] : -1;
}
