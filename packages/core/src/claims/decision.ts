import type { Disparity } from '../finite/networks/comparison.js';
import type { Refutation } from '../finite/relations/preorders.js';
import type { StrayTrace } from '../finite/traces/strays.js';
import type { Fact } from '../kernel/certificates.js';
import type { Goal } from '../semantics/goal.js';
import type { Undecided } from '../support/budget.js';
import type { RelationName } from '../syntax/relations.js';

export type Verdict = 'holds' | 'fails' | 'unknown';

/** The verdict on a goal, with what it rests on. */
export type Decision =
    | { readonly verdict: 'holds'; readonly fact: Fact }
    | Failure
    | { readonly verdict: 'unknown'; readonly reason: Undecided };

export interface Failure {
    readonly verdict: 'fails';
    /** For a relation of traces, simulation or testing. */
    readonly refutation?: Refutation;
    /** The refutation is one of this relation, which contains the goal's. */
    readonly coarser?: RelationName;
    /** For any other relation: what showed the difference, where it might not be found again in time. */
    readonly clue?: Clue;
    /** The goal behind a window that shows it. */
    readonly behind?: Goal;
}

export type Clue = StrayTrace | Disparity;

/** What a method gives when it answers. */
export type Settled = Exclude<Decision, { verdict: 'unknown' }>;

export function holds(fact: Fact): Settled {
    return { verdict: 'holds', fact };
}

/** More work may settle it. */
export function wantsWork(decision: Decision): boolean {
    return decision.verdict === 'unknown' && decision.reason.resource === 'work';
}
