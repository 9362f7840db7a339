import { TAU } from '../../semantics/terms/actions.js';
import { ints } from '../../support/arrays.js';
import type { Budget } from '../../support/budget.js';
import { reversed, type Lts } from '../lts/lts.js';
import type { Partition } from '../lts/partition.js';
import type { LtsSpace } from '../lts/space.js';
import type { Attacker } from './attacker.js';
import { PairGame, type Related } from './pair-game.js';
import { Answers } from './replies.js';
import type { Pair } from './rules.js';

/**
 * Contraction and expansion lie inside weak bisimilarity, so their games never have to leave its classes. Nor can
 * the right side be further from a visible action than the left, as it follows each step with at most one.
 */
export function efficiency(lts: Lts, relation: 'contraction' | 'expansion', weak: Partition, budget: Budget): Related {
    const delay = delays(lts, budget);
    const possible: Related = (p, q) => weak.blockOf[p] === weak.blockOf[q] && delay[p] >= delay[q];
    const game = new PairGame(lts, relation, budget, possible);
    return (p, q) => game.related(p, q);
}

/** The strategy of the same game, for a pair that is weakly bisimilar. Pairs that are not have the rank 0. */
export function efficiencyAttacker(space: LtsSpace, { relation, left, right }: Pair, weak: Related): Attacker {
    const game = new PairGame(space.lts, relation as 'contraction' | 'expansion', space.budget, weak);
    game.related(left, right);
    return {
        answers: new Answers(space),
        rank: (pair) => game.rank(pair.left, pair.right),
        winningChallenge(pair) {
            const { side, action, target } = game.winningStep(pair.left, pair.right);
            let transition = space.first(pair[side]);
            while (space.action(transition) !== action || space.target(transition) !== target) transition++;
            return { side, transition };
        },
    };
}

/** For each state, the fewest steps up to and including a visible one; 0 if it can never take one. */
function delays(lts: Lts, budget: Budget): Int32Array {
    const { offsets, actions, targets: sources } = reversed(lts, budget);
    const delay = ints(lts.states, budget);
    const queue = ints(lts.states, budget);
    let length = 0;
    const reach = (state: number, steps: number): void => {
        if (delay[state] === 0) delay[(queue[length++] = state)] = steps;
    };
    for (let t = 0; t < sources.length; t++) if (actions[t] !== TAU) reach(sources[t], 1);
    for (let i = 0; i < length; i++) {
        const state = queue[i];
        for (let t = offsets[state]; t < offsets[state + 1] && actions[t] === TAU; t++)
            reach(sources[t], delay[state] + 1);
    }
    return delay;
}
