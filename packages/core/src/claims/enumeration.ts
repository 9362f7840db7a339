/** The methods that list states. A `holds` of theirs is the word of the finite-state checker. */
import { patienceInPlay } from '../finite/games/solver.js';
import { termSpace, type Rooted, type TermSpace } from '../finite/lts/space.js';
import { cancels } from '../finite/networks/cancellation.js';
import { compareNetworks, compareTerms } from '../finite/networks/comparison.js';
import { congruent } from '../finite/networks/congruence.js';
import { isNetwork } from '../finite/networks/network.js';
import { traceAcceptedBy } from '../finite/networks/observed.js';
import { minimising } from '../finite/networks/spaces.js';
import { wonNearby } from '../finite/relations/divergence-game.js';
import { preserving, refutePreorder } from '../finite/relations/preorders.js';
import { Follower } from '../finite/traces/strays.js';
import { vouchFor } from '../kernel/oracle.js';
import type { Goal } from '../semantics/goal.js';
import { smallValues } from '../semantics/windows.js';
import { cutShort, Undecided, type Resumable } from '../support/budget.js';
import { isBisimulationLike, RELATIONS, seesDivergence, SIDES } from '../syntax/relations.js';
import { holds, type Settled } from './decision.js';
import { isObservable, observingTurns } from './observing.js';
import type { Question } from './question.js';
import { growing, LAST_RESORT, resuming, SLACK, type Method } from './scheduler.js';
import { patienceFor, spaceMethods } from './spaces.js';
import { failureBy, soughtFor } from './weak-refutation.js';

/** Where there may be no end of states, a turn at building them waits for this many times its work in proof search. */
const DEFERENCE = 8;

function rankOf({ spawns, opening }: Question, work: number): number {
    return opening + (spawns ? DEFERENCE * work : work);
}

function settled(goal: Goal, related: boolean, states?: number): Settled {
    return related ? holds(vouchFor(goal, states)) : { verdict: 'fails' };
}

/** A small process is explored as it stands. */
export function byTerms({ semantics, goal, opening }: Question): Method<Settled>[] {
    const { relation, left, right } = goal;
    if (!isBisimulationLike(relation)) return [];
    const search = resuming(
        () => compareTerms(semantics, relation, left, right),
        ({ related, states }) => settled(goal, related, states),
    );
    return [{ name: 'terms', turns: [{ work: semantics.budget.tuning.plain, rank: opening }], ...search }];
}

export function byCongruence(question: Question): Method<Settled>[] {
    const { semantics, goal } = question;
    const { relation, left, right } = goal;
    const { compositional, congruenceWork, turn } = semantics.budget.tuning;
    const finer = seesDivergence(relation) ? 'divergence-preserving-branching' : relation;
    if (!isBisimulationLike(finer) || !compositional) return [];
    const run = (): Settled | Undecided =>
        congruent(semantics, finer, left, right)
            ? settled(goal, true, 0)
            : new Undecided('the sides are not wired alike');
    return [{ name: 'congruence', turns: [{ work: congruenceWork, rank: rankOf(question, turn) - 1 }], run }];
}

/** Beyond this, what is left after cancelling is unlikely to be any smaller than the whole. */
const LAST_CANCELLATION = 4_000_000;

export function byCancellation(question: Question): Method<Settled>[] {
    const { semantics, goal, spawns } = question;
    const { relation, left, right } = goal;
    const { compositional, turn } = semantics.budget.tuning;
    if (spawns || !compositional || !isNetwork(left) || !isNetwork(right)) return [];
    const search = resuming(
        () => cancels(semantics, relation, left, right),
        (states) =>
            states ? settled(goal, true, states) : new Undecided('the components that differ are not related'),
    );
    const turns = growing(turn, { factor: 2, last: LAST_CANCELLATION, rank: (work) => DEFERENCE * work });
    return [{ name: 'cancellation', turns, slack: SLACK, ...search }];
}

export function byNetworks(question: Question): Method<Settled>[] {
    const { semantics, goal } = question;
    const { relation, left, right } = goal;
    if (!isBisimulationLike(relation)) return [];
    const rank = (work: number): number => rankOf(question, work);
    const search = resuming(
        () => compareNetworks(semantics, relation, left, right),
        ({ related, states, difference }): Settled =>
            related ? settled(goal, true, states) : { verdict: 'fails', clue: difference },
    );
    const turns = growing(semantics.budget.tuning.turn, { factor: 2, rank });
    return [{ name: 'networks', exhaustive: true, turns, ...search }];
}

/** For the relations of traces, simulation and testing. */
export function byPreorder(question: Question): Method<Settled>[] {
    const { semantics, goal, spawns } = question;
    const { relation, left, right } = goal;
    if (isBisimulationLike(relation)) return seesDivergence(relation) ? byDivergenceNearby(question) : [];
    const endless = RELATIONS[relation].preorder === 'weak-simulation' && semantics.mayBeInfinite(left, right);
    const on = (rooted: Rooted, patience?: number): Settled => {
        const refutation = refutePreorder(rooted, relation, patience, spawns);
        return refutation ? { verdict: 'fails', refutation } : settled(goal, true);
    };
    return spaceMethods(semantics, [left, right], {
        local: (rooted, patience) => on(rooted, endless ? patienceInPlay(patience) : patience),
        build: () => minimising(semantics, [left, right], preserving(relation)),
        global: on,
    });
}

/** A network is held against the automaton of the other side's weak traces. A faulty one seldom has a small quotient. */
export function byObserver({ semantics, goal }: Question): Method<Settled>[] {
    const { relation, left, right } = goal;
    const sought = soughtFor(relation);
    const terms = [left, right];
    const sides = !sought ? [] : sought === 'inclusion' ? [0] : [0, 1];
    const aim = relation === 'weak-trace-inclusion' ? 'decide' : 'find';
    return sides
        .filter((side) => isObservable(semantics, terms[side]))
        .map((side) => {
            function* search(): Resumable<Settled | Undecided> {
                const follower = new Follower(semantics, terms, side);
                const trace = yield* traceAcceptedBy(semantics, terms[side], follower.acceptor(), aim);
                if (trace) return failureBy(relation, follower.stray(trace, sought === 'inclusion'));
                return aim === 'decide' ? settled(goal, true) : new Undecided('the other side has all the traces');
            }
            const turns = observingTurns(semantics, aim);
            return { name: 'observer', turns, ...resuming(search, (result) => result) };
        });
}

/** A search near the roots gives up after this much work. */
const LAST_NEARBY = 20_000_000;

/**
 * The search for a difference in a network that grows is blind to divergence. These two see it near the roots: a game
 * on a prefix, which needs tau closures to end, and testing, which also knows taus that only add components.
 */
function byDivergenceNearby(question: Question): Method<Settled>[] {
    const { semantics, goal, spawns } = question;
    let rooted: Rooted<TermSpace> | undefined;
    const method = (
        name: string,
        refutes: (rooted: Rooted<TermSpace>, patience: number) => unknown,
    ): Method<Settled> => ({
        name,
        // A finite system that can be built at all should not wait for them.
        turns: growing(semantics.budget.tuning.glance, {
            last: LAST_NEARBY,
            rank: (work) => question.opening + DEFERENCE * work,
        }),
        run: (work) =>
            refutes((rooted ??= termSpace(semantics, [goal.left, goal.right])), patienceFor(work))
                ? { verdict: 'fails' }
                : new Undecided('no difference was found'),
    });
    return [
        method('testing', (space, patience) => refutePreorder(space, 'must-equivalence', patience, spawns)),
        method('divergence game', wonNearby),
    ];
}

/** The work for each value that an open input is tried with. */
const WORK_PER_VALUE = 20_000;
const MAX_RADIUS = 256;

/** An open input has too many transitions to list; but a difference may show on a few of them. */
export function bySmallValues({ semantics, goal, enumerate }: Question): Method<Settled>[] {
    if (!semantics.hasOpenInput(goal.left, goal.right)) return [];
    const run = (work: number): Settled | Undecided => {
        const pane = smallValues(semantics.alphabet, work / WORK_PER_VALUE, semantics.budget);
        const [left, right] = SIDES.map((side) => semantics.terms.window(pane, goal[side]));
        const behind = { ...goal, left, right };
        const result = enumerate(behind);
        return result.verdict === 'fails' ? { ...result, behind } : cutShort();
    };
    const turns = growing(WORK_PER_VALUE, { last: MAX_RADIUS * WORK_PER_VALUE, rank: () => LAST_RESORT });
    return [{ name: 'small values', turns, run }];
}
