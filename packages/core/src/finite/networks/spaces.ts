import type { Semantics } from '../../semantics/semantics.js';
import type { Term } from '../../semantics/terms/term.js';
import { atOnce, type Resumable } from '../../support/budget.js';
import { disjointUnion, type State } from '../lts/lts.js';
import { LtsSpace, type Rooted } from '../lts/space.js';
import type { Equivalence } from '../refinement/classes.js';
import { generating } from './generate.js';
import { reducing } from './reduce.js';

/** Every state of one process, or of two. */
export function wholeSpace(semantics: Semantics, terms: readonly Term[]): Rooted<LtsSpace> {
    return atOnce(listing(semantics, terms), semantics.budget.tuning.turn);
}

export function* listing(semantics: Semantics, [left, right]: readonly Term[]): Resumable<Rooted<LtsSpace>> {
    const { budget } = semantics;
    const first = yield* generating(semantics, left);
    if (!right) return { space: new LtsSpace(first.lts, budget, first.term), roots: [0] };
    const second = yield* generating(semantics, right);
    const shift = first.lts.states;
    const term = (state: State): Term => (state < shift ? first.term(state) : second.term(state - shift));
    return { space: new LtsSpace(disjointUnion(first.lts, second.lts, budget), budget, term), roots: [0, shift] };
}

export function* minimising(
    semantics: Semantics,
    terms: readonly Term[],
    equivalence: Equivalence,
): Resumable<Rooted<LtsSpace>> {
    const { lts, roots } = yield* reducing(semantics, terms, equivalence);
    return { space: new LtsSpace(lts, semantics.budget), roots, terms };
}
