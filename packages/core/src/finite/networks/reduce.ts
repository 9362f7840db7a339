import type { Semantics } from '../../semantics/semantics.js';
import type { Term } from '../../semantics/terms/term.js';
import { atOnce, type Resumable } from '../../support/budget.js';
import { TermSearch } from '../lts/explore.js';
import { completing, finish, finishing } from '../lts/growing.js';
import { juxtaposed, type Lts, type State } from '../lts/lts.js';
import { Neighbourhood } from '../lts/neighbourhood.js';
import { minimise, type Equivalence } from '../refinement/classes.js';
import { orElse } from './generate.js';
import { Pieces } from './pieces.js';
import { Quotients } from './quotients.js';

export interface Reduction {
    readonly lts: Lts;
    /** The state of each root, in the order given. The first is state 0. */
    readonly roots: readonly State[];
}

/** The smallest system that has a state equivalent to each root. The roots are normal forms. */
export function reduce(semantics: Semantics, roots: readonly Term[], equivalence: Equivalence): Reduction {
    return atOnce(reducing(semantics, roots, equivalence), semantics.budget.tuning.turn);
}

export function* reducing(
    semantics: Semantics,
    roots: readonly Term[],
    equivalence: Equivalence,
): Resumable<Reduction> {
    const { budget } = semantics;
    const plain = new TermSearch(semantics, roots);
    function* onTerms(): Resumable<Reduction> {
        return { lts: yield* finishing(plain, budget), roots: plain.roots };
    }
    function* structured(): Resumable<Reduction> {
        const pieces = new Pieces(semantics);
        const reducer = new Quotients(equivalence, false, budget);
        const all = roots.map((root) => pieces.of(root, reducer));
        yield* completing(all, budget);
        const systems = all.map((piece) => {
            const { lts } = minimise(piece.whole()!, equivalence, budget);
            // A network that is only a summand leaves its own root behind, out of reach.
            return finish(new Neighbourhood(lts, 0, budget), budget);
        });
        const { lts, bases } = juxtaposed(systems, budget);
        return { lts, roots: bases };
    }
    plain.advance(budget.tuning.plain);
    const whole = yield* plain.complete ? onTerms() : orElse(structured(), onTerms());
    if (!plain.complete && roots.length === 1) return whole;
    const { lts, partition } = minimise(whole.lts, equivalence, budget);
    return { lts, roots: whole.roots.map((root) => partition.blockOf[root]) };
}
