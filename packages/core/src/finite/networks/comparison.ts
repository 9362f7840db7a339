import type { Semantics } from '../../semantics/semantics.js';
import type { Term } from '../../semantics/terms/term.js';
import { Undecided, type Budget, type Resumable } from '../../support/budget.js';
import type { BisimulationLike } from '../../syntax/relations.js';
import { explore, TermSearch } from '../lts/explore.js';
import { advanceAll, allStuck, bothWhole, outOfStates, type Growing } from '../lts/growing.js';
import { atFaceValue, disjointUnion, juxtaposed } from '../lts/lts.js';
import { isEquivalence } from '../refinement/classes.js';
import { differNearby, refutedNearby } from '../relations/on-the-fly.js';
import { relate } from '../relations/relate.js';
import type { Reducer } from './composition.js';
import { isBeyondCapacity } from './generate.js';
import { Pieces } from './pieces.js';
import { Quotients } from './quotients.js';
import type { Reduction } from './reduce.js';

export interface FiniteComparison {
    readonly related: boolean;
    /** The states that were compared in the end, after all reductions. */
    readonly states: number;
    /** For networks that are not related. */
    readonly difference?: Disparity;
}

/** Systems, perhaps reduced and perhaps partial, whose roots are not in this relation. */
export interface Disparity extends Reduction {
    readonly relation: BisimulationLike;
}

/** Decides a relation between two states by listing all that they reach, as terms. */
export function* compareTerms(
    semantics: Semantics,
    relation: BisimulationLike,
    left: Term,
    right: Term,
): Resumable<FiniteComparison> {
    const { budget } = semantics;
    const plain = new TermSearch(semantics, [left, right]);
    for (;;) {
        plain.advance(yield);
        const lts = plain.whole();
        if (lts) return { related: relate(lts, relation, plain.roots[0], plain.roots[1], budget), states: lts.states };
        if (plain.stuck) outOfStates(budget);
    }
}

/** The same, by building as little of their networks as it can. */
export function* compareNetworks(
    semantics: Semantics,
    relation: BisimulationLike,
    left: Term,
    right: Term,
): Resumable<FiniteComparison> {
    const comparison = new NetworkComparison(semantics, left, right);
    try {
        return yield* semantics.budget.tuning.compositional
            ? comparison.compositional(relation)
            : comparison.decide(relation);
    } catch (error) {
        if (!isBeyondCapacity(error)) throw error;
        return yield* compareTerms(semantics, relation, left, right);
    }
}

/**
 * For two processes that are not strongly bisimilar, a system that holds enough of them to show it. It may be partial;
 * but a formula of least depth that tells the roots apart in it is one for the processes, and reaches no open state.
 */
export function* strongDifference(semantics: Semantics, left: Term, right: Term): Resumable<Reduction> {
    const { budget } = semantics;
    const comparison = new NetworkComparison(semantics, left, right);
    const reducer = new Quotients('strong', false, budget);
    try {
        const { difference } = yield* comparison.decide('strong', reducer, reducer);
        if (difference) return difference;
        const { lts, bases } = juxtaposed(
            comparison.sides(reducer, reducer).map((side) => side.whole()!),
            budget,
        );
        return { lts, roots: bases };
    } catch (error) {
        if (!isBeyondCapacity(error)) throw error;
        return explore(semantics, [left, right]);
    }
}

/**
 * After a search for a difference among this many states, the size at which the next is made. A search costs as much
 * as building the states did, so large ones are left to systems that look like being too large to finish.
 */
function nextSearch(states: number): number {
    return states < 16_000 ? 2 * states : states < 64_000 ? 4 * states : Math.max(2_000_000, 4 * states);
}

class NetworkComparison {
    private readonly budget: Budget;
    private readonly pieces: Pieces;

    constructor(
        semantics: Semantics,
        private readonly left: Term,
        private readonly right: Term,
    ) {
        this.budget = semantics.budget;
        this.pieces = new Pieces(semantics);
    }

    sides(onLeft: Reducer | undefined, onRight: Reducer | undefined): [Growing, Growing] {
        return [this.pieces.of(this.left, onLeft), this.pieces.of(this.right, onRight)];
    }

    *compositional(relation: BisimulationLike): Resumable<FiniteComparison> {
        const { budget } = this;
        const equivalence = isEquivalence(relation) ? relation : 'strong';
        const exact = new Quotients(relation === 'rooted' ? 'weak' : equivalence, relation === 'rooted', budget);
        if (relation === equivalence || relation === 'rooted') return yield* this.decide(relation, exact, exact);

        // Only strong quotients preserve contraction and expansion. But a process lies above its branching quotient
        // in both; so that can show that the sides are not even bisimilar, and can stand for the left side in a proof.
        const lower = new Quotients('branching', relation !== 'expansion', budget);
        const bisimilar = yield* this.decide(relation === 'rooted-contraction' ? 'rooted' : 'weak', lower, lower);
        if (!bisimilar.related) return bisimilar;
        try {
            const proof = yield* this.decide(relation, lower, exact);
            if (proof.related) return proof;
        } catch (error) {
            if (!(error instanceof Undecided)) throw error;
            budget.poll();
        }
        return yield* this.decide(relation, exact, exact);
    }

    /** Builds both sides, and looks for a difference as they grow. */
    *decide(relation: BisimulationLike, onLeft?: Reducer, onRight?: Reducer): Resumable<FiniteComparison> {
        const { budget } = this;
        const sides = this.sides(onLeft, onRight);
        const [left, right] = sides;
        for (let searched = 0; ;) {
            advanceAll(sides, yield);
            const states = left.size + right.size;
            const both = bothWhole(left, right);
            if (both) {
                const lts = disjointUnion(...both, budget);
                const roots = [0, both[0].states];
                const related = relate(lts, relation, roots[0], roots[1], budget);
                return { related, states, ...(!related && { difference: { lts, roots, relation } }) };
            }
            const stuck = allStuck(sides);
            if (stuck || states < searched || states >= nextSearch(searched)) {
                const known = [left.soFar(), right.soFar()];
                if (differNearby(known[0], relation, known[1], budget, stuck)) {
                    const { lts, bases } = juxtaposed(known.map(atFaceValue), budget);
                    return {
                        related: false,
                        states,
                        difference: { lts, roots: bases, relation: refutedNearby(relation) },
                    };
                }
                searched = states;
            }
            if (stuck) outOfStates(budget);
        }
    }
}
