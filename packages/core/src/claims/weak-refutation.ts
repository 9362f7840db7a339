/** Methods that refute a goal by a coarser relation, in which taus do not count. */
import { compareNetworks } from '../finite/networks/comparison.js';
import { isNetwork } from '../finite/networks/network.js';
import { minimising } from '../finite/networks/spaces.js';
import { terrainOf } from '../finite/networks/terrain.js';
import { refutePreorder } from '../finite/relations/preorders.js';
import { strayTrace, type Straying, type StrayTrace } from '../finite/traces/strays.js';
import type { Semantics } from '../semantics/semantics.js';
import type { Term } from '../semantics/terms/term.js';
import { Undecided, type Resumable } from '../support/budget.js';
import { implies, isBisimulationLike, RELATIONS, type RelationName } from '../syntax/relations.js';
import type { Failure, Settled } from './decision.js';
import { walkingTurns } from './observing.js';
import type { Question } from './question.js';
import { answerOf, growing, resuming, schedule, SLACK, type Method } from './scheduler.js';

/** Every weak relation but must testing asks for the weak traces of the left side on the right, and most for the converse. */
export function soughtFor(relation: RelationName): Straying | undefined {
    const { symmetric, preorder } = RELATIONS[relation];
    if (preorder === 'must' || implies(relation, 'trace-inclusion')) return undefined;
    return isBisimulationLike(relation) ? 'bisimilarity' : symmetric ? 'equivalence' : 'inclusion';
}

export function failureBy(relation: RelationName, found: StrayTrace): Failure {
    return { verdict: 'fails', ...(isBisimulationLike(relation) ? { clue: found } : { refutation: found }) };
}

export function byWalks({ semantics, goal, spawns }: Question): Method<Settled>[] {
    const { relation, left, right } = goal;
    const sought = soughtFor(relation);
    if (spawns || !sought) return [];
    const search = resuming(
        () => strays(semantics, [left, right], sought),
        (found) => failureBy(relation, found),
    );
    return [{ name: 'walks', turns: walkingTurns(semantics, sought === 'bisimilarity'), ...search }];
}

/** The run by which `byWalks` shows that two processes are not weakly bisimilar. It throws if there is none. */
export function strayTraceOf(semantics: Semantics, left: Term, right: Term): StrayTrace {
    const search = resuming(
        () => strays(semantics, [left, right], 'bisimilarity'),
        (found) => found,
    );
    return answerOf(schedule(semantics.budget, [{ name: 'walks', turns: walkingTurns(semantics), ...search }]));
}

function strays(semantics: Semantics, terms: readonly Term[], sought: Straying): Resumable<StrayTrace> {
    return strayTrace(semantics, terms, sought, (term) => terrainOf(semantics, term));
}

const WEAK_FORMS: Partial<Record<RelationName, RelationName>> = {
    strong: 'weak',
    simulation: 'weak-simulation',
    'simulation-equivalence': 'weak-simulation-equivalence',
    'trace-inclusion': 'weak-trace-inclusion',
    trace: 'weak-trace',
};

/** A turn at the weak form waits for this many times its work on the relation itself. */
const DEFERENCE = 4;

/** Networks often shrink to a few states for a weak relation, and hardly at all for a strong one. */
export function byWeakForm({ semantics, goal, spawns }: Question): Method<Settled>[] {
    const { left, right } = goal;
    const coarser = WEAK_FORMS[goal.relation];
    const { compositional, readable } = semantics.budget.tuning;
    if (!coarser || spawns || !compositional || ![left, right].some(isNetwork)) return [];
    function* search(weak: RelationName): Resumable<Failure | undefined> {
        if (isBisimulationLike(weak)) {
            const { difference } = yield* compareNetworks(semantics, weak, left, right);
            return difference && { verdict: 'fails', clue: difference };
        }
        const refutation = refutePreorder(yield* minimising(semantics, [left, right], 'branching'), weak);
        return refutation && { verdict: 'fails', refutation, coarser: weak };
    }
    const resumed = resuming(
        () => search(coarser),
        (failure) => failure ?? new Undecided('the weak form shows no difference'),
    );
    const turns = growing(readable + 1, { factor: 2, rank: (work) => DEFERENCE * work });
    return [{ name: 'weak form', turns, slack: SLACK, ...resumed }];
}
