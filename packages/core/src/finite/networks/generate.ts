import type { Semantics } from '../../semantics/semantics.js';
import type { Term } from '../../semantics/terms/term.js';
import { atOnce, Undecided, type Resumable } from '../../support/budget.js';
import { TermSearch, type Exploration } from '../lts/explore.js';
import { finishing } from '../lts/growing.js';
import type { Piece } from './piece.js';
import { Pieces } from './pieces.js';

/**
 * The transition system of a state, which becomes state 0. A small one is that of `explore`. In a large network a
 * state is the states of its components, up to the order of copies; and so two states may have one normal form.
 */
export function generate(semantics: Semantics, root: Term): Exploration {
    return atOnce(generating(semantics, root), semantics.budget.tuning.turn);
}

export function* generating(semantics: Semantics, root: Term): Resumable<Exploration> {
    const { budget } = semantics;
    const plain = new TermSearch(semantics, [root]);
    plain.advance(budget.tuning.readable);
    function* explored(piece: () => Piece): Resumable<Exploration> {
        const system = piece();
        return { lts: yield* finishing(system, budget), roots: [0], term: (state) => system.term(state) };
    }
    return yield* orElse(
        explored(() => (plain.complete ? plain : new Pieces(semantics).of(root, undefined))),
        explored(() => plain),
    );
}

/** A part alone may get into states that cannot be handled, and that the whole never reaches. Then terms take over. */
export function isBeyondCapacity(error: unknown): boolean {
    return error instanceof Undecided && !error.resource;
}

export function* orElse<T>(structured: Resumable<T>, plain: Resumable<T>): Resumable<T> {
    try {
        return yield* structured;
    } catch (error) {
        if (!isBeyondCapacity(error)) throw error;
        return yield* plain;
    }
}
