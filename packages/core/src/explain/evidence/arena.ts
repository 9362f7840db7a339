import { searchSpace } from '../../claims/spaces.js';
import { Answers } from '../../finite/games/replies.js';
import type { Pair } from '../../finite/games/rules.js';
import { patienceInPlay, Solver, wary } from '../../finite/games/solver.js';
import { explore } from '../../finite/lts/explore.js';
import { LtsSpace, type Rooted } from '../../finite/lts/space.js';
import { wholeSpace } from '../../finite/networks/spaces.js';
import type { Semantics } from '../../semantics/semantics.js';
import type { Term } from '../../semantics/terms/term.js';
import { cutShort, Undecided } from '../../support/budget.js';
import { Contradiction } from '../../support/contradiction.js';
import type { Bisimulation } from '../../syntax/relations.js';
import { finiteOracle, hintsFrom, termOracle, type Oracle } from './oracles.js';

/** Where a game is played: a space whose states are terms, and what can be known about its pairs. */
export interface Arena {
    readonly start: Pair;
    readonly solver: Solver;
    readonly oracle: Oracle;
}

/** Shares are counted in work and states, never in time, so that the same question always gets the same arena. */
const SMALL = { states: 2000, work: 200_000 };
const MEDIUM = { states: 100_000, work: 2_000_000 };

/** The arena of two processes that are quick to list; otherwise nothing. */
export function listedArena(semantics: Semantics, relation: Bisimulation, left: Term, right: Term): Arena | undefined {
    const { budget } = semantics;
    const small = budget.attempt(SMALL, () => explore(semantics, [left, right]));
    if (!(small instanceof Undecided)) {
        return finiteArena({ space: new LtsSpace(small.lts, budget, small.term), roots: small.roots }, relation);
    }
    if (semantics.maySpawn(left, right)) return undefined;
    const medium = budget.attempt(MEDIUM, () => wholeSpace(semantics, [left, right]));
    return medium instanceof Undecided ? undefined : finiteArena(medium, relation);
}

/** For a pair that is not related. If the arena is not finite, its solver has already won from the start. */
export function refutedArena(semantics: Semantics, relation: Bisimulation, left: Term, right: Term): Arena {
    const spawns = semantics.mayBeInfinite(left, right);
    return searchSpace(semantics, [left, right], {
        local: (rooted, patience) => {
            const arena = termArena(semantics, rooted, relation, spawns ? patienceInPlay(patience) : patience, spawns);
            if (!arena.solver.refute([arena.start])) throw spawns ? cutShort() : unrefuted();
            return arena;
        },
        global: (rooted) => finiteArena(rooted, relation),
    });
}

export function unrefuted(): Contradiction {
    return new Contradiction('the sides were found to differ, but the attacker cannot win their game');
}

/** If `careful`, the attacker is `wary`. */
export function termArena(
    semantics: Semantics,
    { space, roots }: Rooted,
    relation: Bisimulation,
    patience: number,
    careful: boolean = false,
): Arena {
    const answers = new Answers(space, patience);
    const start = { relation, left: roots[0], right: roots[1] };
    return { start, solver: new Solver(answers, careful ? wary(answers) : {}), oracle: termOracle(semantics, space) };
}

function finiteArena({ space, roots }: Rooted<LtsSpace>, relation: Bisimulation): Arena {
    const oracle = finiteOracle(space);
    const start = { relation, left: roots[0], right: roots[1] };
    return { start, solver: new Solver(new Answers(space), hintsFrom(oracle, relation)), oracle };
}
