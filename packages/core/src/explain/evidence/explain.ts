import { decide } from '../../claims/decide.js';
import type { Clue, Verdict } from '../../claims/decision.js';
import { strayTraceOf } from '../../claims/weak-refutation.js';
import { HOPELESS } from '../../finite/games/solver.js';
import { OPEN } from '../../finite/lts/lts.js';
import type { Semantics } from '../../semantics/semantics.js';
import type { Term } from '../../semantics/terms/term.js';
import { Undecided, type Share } from '../../support/budget.js';
import type { Bisimulation, BisimulationLike, RelationName } from '../../syntax/relations.js';
import { listedArena, refutedArena, unrefuted } from './arena.js';
import { divergencePlay } from './divergence-play.js';
import type { Evidence, FormulaEvidence } from './evidence.js';
import { formulaEvidence } from './formula-evidence.js';
import { disparityFormula, leastFormula, strategyFormula, strayFormula } from './formulas.js';
import { guidedPlay, isGuided } from './guided-play.js';
import { mustEvidence } from './must.js';
import { playEvidence } from './play.js';
import { rootEvidence } from './root.js';
import type { Sides } from './sides.js';

/** The work for a question about processes that may be infinite, and so may have no answer at all. */
const WORK_IF_SPAWNING = 400_000;
/** Where only their values may have no end, they are likelier to be large than infinite. */
const WORK_IF_UNBOUNDED = 8_000_000;
/** For a formula of least depth, when another is at hand. */
const WORK_FOR_BETTER = 4_000_000;
/** For a play that is found by search, when one can be read off a refinement. */
const WORK_FOR_SEARCH = 4_000_000;
/** The part of the time limit that one method may take, when another can follow. */
const TIME_SHARE = 0.6;
const ORACLE_SHARE = 0.3;
const WALKS_SHARE = 0.3;

/** Why two states are not related, which must be known. Nothing if the budget does not run to it. */
export function explain(
    semantics: Semantics,
    relation: BisimulationLike,
    left: Term,
    right: Term,
    written?: Sides['written'],
    clue?: Clue,
): Evidence | undefined {
    const explainer = new Explainer(semantics, left, right, written, clue);
    return explainer.within({}, () => explainer.explain(relation));
}

class Explainer {
    private readonly sides: Sides;

    constructor(
        private readonly semantics: Semantics,
        private readonly left: Term,
        private readonly right: Term,
        written: Sides['written'],
        private readonly clue: Clue | undefined,
    ) {
        this.sides = { states: { left, right }, written };
    }

    /** A failure is blamed on the coarsest relation that fails, whose reason is the plainest. */
    explain(relation: BisimulationLike): Evidence | undefined {
        const hinted = this.clue && this.fromClue(relation, this.clue);
        if (hinted) return hinted;
        if (relation === 'strong' || relation === 'weak') return this.formula(relation) ?? this.play(relation);
        const weak = this.verdict('weak');
        if (weak === 'fails') {
            const formula = this.formula('weak');
            return formula ? { ...formula, notEvenWeak: true } : this.play('weak');
        }
        if (relation === 'divergence-preserving-branching') return this.divergence();
        if (relation !== 'rooted' && relation !== 'rooted-contraction') return this.play(relation);
        const unrooted = relation === 'rooted' ? weak : this.verdict('contraction');
        if (unrooted === 'fails') return this.play('contraction');
        const root = (): Evidence | undefined => rootEvidence(this.semantics, relation, this.sides);
        return (unrooted === 'holds' && this.within(this.share(), root)) || this.play(relation);
    }

    within<T>(share: Share, find: () => T): T | undefined {
        const result = this.semantics.budget.settle(share, find);
        return result instanceof Undecided ? undefined : result;
    }

    /** A better formula than the clue's is sought only briefly. Whole systems have the best in them already. */
    private fromClue(relation: BisimulationLike, clue: Clue): FormulaEvidence | undefined {
        const { semantics, left, right } = this;
        const weak = relation !== 'strong';
        const isBest = 'relation' in clue && (weak ? !clue.lts.actions.includes(OPEN) : clue.relation === 'strong');
        // A finer relation may fail where no formula tells the sides apart.
        const hasFormula = !('relation' in clue) || clue.relation === 'weak';
        const better =
            !isBest && hasFormula
                ? this.within({ ...this.timeShare(), work: WORK_FOR_BETTER }, () =>
                      leastFormula(semantics, weak, left, right),
                  )
                : undefined;
        const shown = better
            ? { found: better, least: true }
            : this.within(this.timeShare(), () => this.formulaIn(clue));
        if (!shown) return undefined;
        const evidence = formulaEvidence(semantics, this.sides, shown.found, shown.least);
        return shown.found.weak && relation !== 'weak' ? { ...evidence, notEvenWeak: true } : evidence;
    }

    private formulaIn(clue: Clue): ReturnType<typeof disparityFormula> {
        if ('relation' in clue) return disparityFormula(this.semantics, clue, [this.left, this.right]);
        const found = strayFormula(this.semantics, clue);
        return found && { found, least: found.difference.depth === 1 };
    }

    private divergence(): Evidence | undefined {
        const { semantics, left, right } = this;
        if (this.verdict('branching') === 'fails') return this.play('branching');
        const share = { work: WORK_IF_UNBOUNDED, ...this.share() };
        const tested = decide(semantics, 'must-equivalence', left, right, share);
        if (tested.verdict !== 'fails' || !tested.refutation || 'solver' in tested.refutation)
            return this.orGuided('divergence-preserving-branching', () => divergencePlay(semantics, this.sides));
        return { ...mustEvidence(semantics, this.sides, tested.refutation), notEvenMust: true };
    }

    private verdict(relation: RelationName): Verdict {
        return decide(this.semantics, relation, this.left, this.right, this.share()).verdict;
    }

    private formula(relation: 'strong' | 'weak'): FormulaEvidence | undefined {
        const { semantics, left, right } = this;
        const least = this.within(this.timeShare(), () => leastFormula(semantics, relation === 'weak', left, right));
        if (least) return formulaEvidence(semantics, this.sides, least, true);
        const walks = relation === 'weak' && !semantics.maySpawn(left, right);
        const stray =
            walks &&
            this.within({ seconds: WALKS_SHARE * semantics.budget.limits.seconds }, () =>
                strayFormula(semantics, strayTraceOf(semantics, left, right)),
            );
        if (stray) return formulaEvidence(semantics, this.sides, stray, stray.difference.depth === 1);
        if (!semantics.mayBeInfinite(left, right)) return undefined;
        // A win with single steps needs only the tau closures of the side that answers.
        const { solver, start } = refutedArena(semantics, relation, left, right);
        const won =
            solver.refute([start]) &&
            strategyFormula(semantics, solver, start, {
                space: solver.answers.space,
                roots: [start.left, start.right],
            });
        return won && formulaEvidence(semantics, this.sides, won, won.difference.depth === 1);
    }

    private play(relation: Bisimulation): Evidence | undefined {
        return this.orGuided(relation, () => this.searchedPlay(relation));
    }

    /** A search finds the shorter play, and needs no more of a system than lies near the roots. */
    private orGuided(relation: BisimulationLike, search: () => Evidence | undefined): Evidence | undefined {
        const { semantics, left, right } = this;
        if (!isGuided(relation) || semantics.mayBeInfinite(left, right)) return search();
        return (
            this.within({ work: WORK_FOR_SEARCH }, search) ??
            this.within(this.timeShare(), () => guidedPlay(semantics, relation, this.sides)) ??
            search()
        );
    }

    private searchedPlay(relation: Bisimulation): Evidence | undefined {
        const { semantics, left, right } = this;
        const { solver, start, oracle } =
            listedArena(semantics, relation, left, right) ?? refutedArena(semantics, relation, left, right);
        if (!solver.refute([start])) throw unrefuted();
        if (solver.rank(start) === HOPELESS) return undefined;
        const pointed = (): Evidence => playEvidence(semantics, this.sides, solver, start, oracle);
        const finer = relation !== 'strong' && relation !== 'weak';
        return (
            (finer && this.within({ seconds: ORACLE_SHARE * semantics.budget.limits.seconds }, pointed)) ||
            playEvidence(semantics, this.sides, solver, start)
        );
    }

    private share(): Share {
        const { semantics, left, right } = this;
        if (!semantics.mayBeInfinite(left, right)) return this.timeShare();
        return { ...this.timeShare(), work: semantics.maySpawn(left, right) ? WORK_IF_SPAWNING : WORK_IF_UNBOUNDED };
    }

    private timeShare(): Share {
        return { seconds: TIME_SHARE * this.semantics.budget.limits.seconds };
    }
}
