import type { Budget, Resumable } from '../../support/budget.js';
import type { BisimulationLike } from '../../syntax/relations.js';
import { PairGame, type PairRelation } from '../games/pair-game.js';
import { advanceAll, bothWhole } from '../lts/growing.js';
import { atFaceValue, disjointUnion, hasAction, OPEN, type PartialLts, type Pointed, type State } from '../lts/lts.js';
import { Neighbourhood } from '../lts/neighbourhood.js';
import { SignatureRefinement } from '../refinement/signatures.js';
import { relate } from './relate.js';

/** For each relation, a game that the attacker wins only on pairs outside it. */
const GAMES: Readonly<Record<Exclude<BisimulationLike, 'strong'>, PairRelation>> = {
    weak: 'weak',
    rooted: 'weak',
    branching: 'weak',
    'divergence-preserving-branching': 'weak',
    expansion: 'expansion',
    contraction: 'contraction',
    'rooted-contraction': 'contraction',
};

/** The relation, as coarse as may be, that a difference in partial systems refutes. */
export function refutedNearby(relation: BisimulationLike): BisimulationLike {
    return relation === 'strong' ? relation : GAMES[relation];
}

/** A game may take this many times the work of reading the systems once; but beyond `AMPLE`, only a part of it. */
const EFFORT = 8;
const AMPLE = 100_000;

/**
 * Whether what is known of two partial systems shows that their states 0 are not related. Most such searches are in
 * vain, and so they are kept cheap, but for the `last` one.
 */
export function differNearby(
    left: PartialLts,
    relation: BisimulationLike,
    right: PartialLts,
    budget: Budget,
    last = false,
): boolean {
    const transitions = left.targets.length + right.targets.length;
    const search = (): boolean => {
        const lts = disjointUnion(atFaceValue(left), atFaceValue(right), budget);
        if (relation !== 'strong') {
            const game = new PairGame(lts, GAMES[relation], budget);
            const work = Math.min(1000 + EFFORT * transitions, last ? Infinity : AMPLE + transitions / 4);
            return budget.attempt({ work }, () => game.related(0, left.states)) === false;
        }
        // Round k looks k steps ahead, and so must not be played if an open state is nearer than that.
        const refinement = new SignatureRefinement(lts, false, budget);
        const { blockOf } = refinement.partition;
        let rounds = Math.min(horizon(left, budget), horizon(right, budget));
        for (; rounds > 0 && !refinement.stable && blockOf[0] === blockOf[left.states]; rounds--) refinement.round();
        return blockOf[0] !== blockOf[left.states];
    };
    return budget.attempt({ work: 2000 + 2 * EFFORT * (transitions + left.states + right.states) }, search) === true;
}

/** The distance from state 0 to the nearest open state. */
function horizon(lts: PartialLts, budget: Budget): number {
    const seen = new Uint8Array(lts.states).fill(1, 0, 1);
    let layer = [0];
    for (let depth = 0; layer.length > 0; depth++) {
        const next: State[] = [];
        for (const state of layer) {
            if (hasAction(lts, state, OPEN)) return depth;
            for (let t = lts.offsets[state]; t < lts.offsets[state + 1]; t++) {
                if (!seen[lts.targets[t]]) next.push(lts.targets[t]);
                seen[lts.targets[t]] = 1;
            }
        }
        budget.tick(layer.length);
        layer = next;
    }
    return Infinity;
}

/** Compares the surroundings of two states in systems that are already there, as far as its turns reach. */
export function* compareNearby(
    left: Pointed,
    relation: BisimulationLike,
    right: Pointed,
    budget: Budget,
): Resumable<boolean> {
    const [ours, theirs] = [left, right].map(({ lts, initial }) => new Neighbourhood(lts, initial, budget));
    for (;;) {
        advanceAll([ours, theirs], yield);
        const both = bothWhole(ours, theirs);
        if (both) return relate(disjointUnion(...both, budget), relation, 0, both[0].states, budget);
        if (differNearby(ours.soFar(), relation, theirs.soFar(), budget)) return false;
    }
}
