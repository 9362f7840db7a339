/** When random runs and observers get their turns. */
import type { Aim } from '../finite/diagrams/accepted-trace.js';
import { isNetwork } from '../finite/networks/network.js';
import type { Semantics } from '../semantics/semantics.js';
import type { Term } from '../semantics/terms/term.js';
import { growing, type Turn } from './scheduler.js';

/** A turn at a method that can only refute waits for this many times its work in others. */
const REFUTING_DEFERENCE = 6;
/** In glances. With less work than this most bisimilarities are decided, and would only be slowed by such a method. */
const REFUTING_DELAY = 100;

function refutingTurns({ budget }: Semantics, first: number, late: boolean): Iterable<Turn> {
    const delay = late ? REFUTING_DELAY * budget.tuning.glance : 0;
    return growing(first, { factor: 2, rank: (work) => delay + REFUTING_DEFERENCE * work });
}

export function walkingTurns(semantics: Semantics, late: boolean = false): Iterable<Turn> {
    return refutingTurns(semantics, semantics.budget.tuning.glance, late);
}

/** Whether to try a process as decision diagrams beside an automaton. */
export function isObservable(semantics: Semantics, state: Term): boolean {
    return semantics.budget.tuning.compositional && isNetwork(state) && !semantics.mayBeInfinite(state);
}

export function observingTurns(semantics: Semantics, aim: Aim): Iterable<Turn> {
    const first = semantics.budget.tuning.diagrams + 1;
    return aim === 'find'
        ? refutingTurns(semantics, first, true)
        : growing(first, { factor: 2, rank: (work) => 2 * work });
}
