/** A play on listed systems whose game is too large to search. It may be longer than it need be. */
import { efficiencyAttacker } from '../../finite/games/efficiency.js';
import { HOPELESS } from '../../finite/games/solver.js';
import { SplitAttacker } from '../../finite/games/split-attacker.js';
import { withDivergenceShown } from '../../finite/lts/cycles.js';
import { LtsSpace } from '../../finite/lts/space.js';
import { wholeSpace } from '../../finite/networks/spaces.js';
import type { Semantics } from '../../semantics/semantics.js';
import type { BisimulationLike } from '../../syntax/relations.js';
import { unrefuted } from './arena.js';
import type { PlayEvidence } from './evidence.js';
import { finiteOracle } from './oracles.js';
import { playEvidence } from './play.js';
import type { Sides } from './sides.js';

const GUIDED = ['branching', 'divergence-preserving-branching', 'expansion', 'contraction'] as const;

export function isGuided(relation: BisimulationLike): relation is (typeof GUIDED)[number] {
    return (GUIDED as readonly BisimulationLike[]).includes(relation);
}

/** For two states that are not related. Nothing for an efficiency preorder if they are not even weakly bisimilar. */
export function guidedPlay(
    semantics: Semantics,
    relation: (typeof GUIDED)[number],
    sides: Sides,
): PlayEvidence | undefined {
    const { budget } = semantics;
    const { space, roots } = wholeSpace(semantics, [sides.states.left, sides.states.right]);
    const [left, right] = roots;
    const oracle = finiteOracle(space);
    const shown = relation === 'divergence-preserving-branching' ? withDivergenceShown(space.lts, budget) : undefined;
    const start = { relation: shown ? 'branching' : relation, left, right } as const;
    const attacker =
        start.relation === 'branching'
            ? new SplitAttacker(shown ? new LtsSpace(shown.lts, budget, space.term) : space, left, right)
            : efficiencyAttacker(space, start, (p, q) => oracle({ relation: 'weak', left: p, right: q }, Infinity)!);
    if (attacker.rank(start) === Infinity) throw unrefuted();
    return attacker.rank(start) === HOPELESS
        ? undefined
        : playEvidence(semantics, sides, attacker, start, oracle, shown?.endless);
}
