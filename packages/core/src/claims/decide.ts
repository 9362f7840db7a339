import { certify } from '../kernel/door.js';
import type { Lemma } from '../kernel/families/certificates.js';
import { Unsteppable } from '../semantics/data/errors.js';
import type { Goal } from '../semantics/goal.js';
import type { Semantics } from '../semantics/semantics.js';
import type { Term } from '../semantics/terms/term.js';
import { Undecided, type Share } from '../support/budget.js';
import type { Judge } from '../symbolic/judge.js';
import { SIDES, type RelationName } from '../syntax/relations.js';
import { holds, type Decision, type Settled } from './decision.js';
import {
    byCancellation,
    byCongruence,
    byNetworks,
    byObserver,
    byPreorder,
    bySmallValues,
    byTerms,
} from './enumeration.js';
import { byFamilies, byLinking } from './families.js';
import { byCoinduction, byReadSystem, byRefutation, FIRST_WORK } from './proof-search.js';
import type { Question } from './question.js';
import { answerOf, schedule, type Method } from './scheduler.js';
import { byWalks, byWeakForm } from './weak-refutation.js';

/** The ways to take turns that a method has for a question: none, if it does not apply. */
type Entry = (question: Question) => Method<Settled>[];

const ENUMERATION: readonly Entry[] = [byTerms, byCongruence, byCancellation, byNetworks, byPreorder, byObserver];
const METHODS: readonly Entry[] = [
    byCoinduction,
    byRefutation,
    byReadSystem,
    byFamilies,
    byLinking,
    bySmallValues,
    ...ENUMERATION,
    byWalks,
    byWeakForm,
];

/** Decides `left R right` by whichever method gets there first. It throws only for a fault of the checker itself. */
export function decide(
    semantics: Semantics,
    relation: RelationName,
    left: Term,
    right: Term,
    share: Share = {},
    lemmas: readonly Lemma[] = [],
): Decision {
    let finite = true;
    const result = semantics.budget.settle(share, () => {
        const goal = semantics.onStates({ relation, left, right });
        for (const side of SIDES) semantics.demandMeaning(goal[side]);
        if (goal.left === goal.right) return holds(certify(semantics, goal, { by: 'laws' }));
        finite = !semantics.mayBeInfinite(goal.left, goal.right);
        return ask(METHODS, semantics, goal, lemmas);
    });
    if (!(result instanceof Undecided)) return result;
    const endless = 'the processes may have infinitely many states, and neither a proof nor a difference was found';
    return {
        verdict: 'unknown',
        reason:
            finite || result instanceof Unsteppable
                ? result
                : new Undecided(`${result.message}; ${endless}`, result.resource),
    };
}

/** Decides a goal on states by listing them, and throws `Undecided` if the budget does not run to that. */
export function enumerate(semantics: Semantics, goal: Goal): Settled {
    return answerOf(ask(ENUMERATION, semantics, goal));
}

/** `decide`, to hand to a search. */
export function judgeOf(semantics: Semantics, lemmas: readonly Lemma[] = []): Judge {
    return ({ relation, left, right }, work) => {
        const decision = decide(semantics, relation, left, right, { work }, lemmas);
        return decision.verdict === 'unknown' ? decision.reason : decision.verdict === 'holds' && decision.fact;
    };
}

function ask(
    entries: readonly Entry[],
    semantics: Semantics,
    goal: Goal,
    lemmas: readonly Lemma[] = [],
): Settled | Undecided {
    const spawns = semantics.maySpawn(goal.left, goal.right);
    const question: Question = {
        semantics,
        goal,
        lemmas,
        spawns,
        opening: spawns ? FIRST_WORK + 1 : 0,
        enumerate: (smaller) => enumerate(semantics, smaller),
    };
    return schedule(
        semantics.budget,
        entries.flatMap((entry) => entry(question)),
    );
}
