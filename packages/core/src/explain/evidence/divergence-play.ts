import { searchSpace } from '../../claims/spaces.js';
import type { LtsSpace, Rooted } from '../../finite/lts/space.js';
import { divergenceGame, wonNearby, type DivergenceGame } from '../../finite/relations/divergence-game.js';
import type { Semantics } from '../../semantics/semantics.js';
import { unrefuted } from './arena.js';
import type { PlayEvidence } from './evidence.js';
import { finiteOracle, termOracle, type Oracle } from './oracles.js';
import { playEvidence } from './play.js';
import type { Sides } from './sides.js';

/** For two states that are not in `~~^d`. If they are branching bisimilar, the play ends with an endless run of taus. */
export function divergencePlay(semantics: Semantics, sides: Sides): PlayEvidence {
    const { left, right } = sides.states;
    const played = (game: DivergenceGame | undefined, oracle: Oracle): PlayEvidence => {
        if (!game?.solver.refute([game.start])) throw unrefuted();
        return playEvidence(semantics, sides, game.solver, game.start, oracle, game.endless);
    };
    const onWhole = (whole: Rooted<LtsSpace>): PlayEvidence => played(divergenceGame(whole), finiteOracle(whole.space));
    return searchSpace(semantics, [left, right], {
        local: (rooted, patience) => played(wonNearby(rooted, patience), termOracle(semantics, rooted.space)),
        global: onWhole,
    });
}
