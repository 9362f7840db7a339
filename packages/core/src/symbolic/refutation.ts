import { weakest } from '../finite/games/attacker.js';
import { pairsAfter, repliesTo, type Pair } from '../finite/games/rules.js';
import { Solver, wary } from '../finite/games/solver.js';
import type { State } from '../finite/lts/lts.js';
import type { Attack } from '../kernel/certificates.js';
import type { Goal } from '../semantics/goal.js';
import { bottomUp } from '../support/graph.js';
import type { Moves } from './moves.js';

/**
 * A strategy with which the attacker wins, using only challenges whose answers can all be listed. Nothing if there is
 * none, which says nothing for the goal.
 */
export function refute(goal: Goal, moves: Moves): Attack | undefined {
    const solver = solverFor(moves);
    const lost = solver.refute([moves.pairOf(goal)]);
    return lost && strategyAt(lost, solver, moves);
}

export function isLostWithin(rounds: number, goal: Goal, moves: Moves): boolean {
    return solverFor(moves).refute([moves.pairOf(goal)], rounds) !== undefined;
}

function solverFor(moves: Moves): Solver {
    return new Solver(
        moves.answers,
        wary(moves.answers, () => (moves.cutShort = true)),
    );
}

/** The solver's win, written out for the kernel. A lost pair is known by its rank. */
function strategyAt(root: Pair, solver: Solver, moves: Moves): Attack {
    const { space } = moves;
    const attacks = new Map<number, Attack>();
    const attackOn = (pair: Pair): Attack | undefined => attacks.get(solver.rank(pair));
    const outcomes = (pair: Pair): { target: State; next: Pair }[] => {
        const challenge = solver.winningChallenge(pair);
        const replies = repliesTo(moves.answers, pair, challenge).all();
        space.budget.tick(replies.length + 1);
        return replies.map((reply) => ({ ...reply, next: weakest(solver, pairsAfter(space, pair, challenge, reply)) }));
    };
    const write = (pair: Pair): void => {
        const { side, transition } = solver.winningChallenge(pair);
        const replies = outcomes(pair).map(({ target, next }) => ({
            target: space.term(target),
            next: attackOn(next)!,
        }));
        const depth = 1 + replies.reduce((most, { next }) => Math.max(most, next.depth), 0);
        const goal = { relation: pair.relation, left: space.term(pair.left), right: space.term(pair.right) };
        attacks.set(solver.rank(pair), { ...goal, side, ...moves.transition(transition), depth, replies });
    };
    bottomUp(
        root,
        (pair) => attackOn(pair) !== undefined,
        (pair) => outcomes(pair).map(({ next }) => next),
        write,
    );
    return attackOn(root)!;
}
