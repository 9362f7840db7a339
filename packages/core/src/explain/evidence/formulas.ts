/** Formulas that are true of the left side and false of the right. */
import { searchSpace } from '../../claims/spaces.js';
import { Equations } from '../../finite/formulas/equations.js';
import { holdsAt } from '../../finite/formulas/evaluation.js';
import { Answers } from '../../finite/games/replies.js';
import { repliesTo, type Pair } from '../../finite/games/rules.js';
import { Solver, wary } from '../../finite/games/solver.js';
import { atFaceValue, OPEN, type State } from '../../finite/lts/lts.js';
import { LtsSpace, partialSpace, termSpace, type Rooted } from '../../finite/lts/space.js';
import { unfoldings } from '../../finite/lts/unfoldings.js';
import { strongDifference, type Disparity } from '../../finite/networks/comparison.js';
import { minimising } from '../../finite/networks/spaces.js';
import { minimise } from '../../finite/refinement/classes.js';
import type { StrayTrace } from '../../finite/traces/strays.js';
import type { Semantics } from '../../semantics/semantics.js';
import { TAU, type Action } from '../../semantics/terms/actions.js';
import type { Term } from '../../semantics/terms/term.js';
import { cutShort } from '../../support/budget.js';
import { Contradiction } from '../../support/contradiction.js';
import type { Formula, Modality } from '../../syntax/formula.js';
import { printFormula } from '../../syntax/print.js';
import type { Label } from '../../syntax/process.js';
import { implies, opposite, type Side } from '../../syntax/relations.js';
import { leastAttacks, type Attack } from './attacks.js';
import { Distinguisher, syntaxOf, type Difference } from './distinguisher.js';
import { Strata } from './strata.js';

export interface Written {
    readonly formula: string;
    readonly difference: Difference;
    readonly weak: boolean;
    /** The text is the negation of the difference. */
    readonly negated: boolean;
}

/** A formula is written out only if it can be pasted back: the language bounds nesting, and the size of a file. */
const MAX_NESTING = 62;
const MAX_SIZE = 100_000;
/** The attacks on one pair that are worth trying. */
const ALTERNATIVES = 4;
/** In a process that spawns, a tau closure of this size is taken to have no end. */
const ENDLESS = 2000;
const WORK_ON_TERMS = 500_000;
const NO_DIFFERENCE = 'the sides were found to differ, but no formula tells them apart';

/**
 * A small formula of least depth, with strong modalities or with weak ones. Nothing if it cannot be written, or if an
 * endless tau closure is in the way.
 */
export function leastFormula(semantics: Semantics, weak: boolean, left: Term, right: Term): Written | undefined {
    const { budget } = semantics;
    const endless = semantics.maySpawn(left, right) ? ENDLESS : Infinity;
    return searchSpace(semantics, [left, right], {
        local: (rooted, patience) => {
            for (const { prefix, depth, cut } of unfoldings(rooted, weak, Math.min(patience, endless))) {
                const { lts, partition } = minimise(atFaceValue(prefix), weak ? 'branching' : 'strong', budget);
                const roots = rooted.roots.map((root) => partition.blockOf[root]);
                const strata = new Strata(lts, weak, budget);
                if (strata.depth(roots[0], roots[1], depth) < Infinity) {
                    return read(semantics, weak, rooted, { space: new LtsSpace(lts, budget), roots }, strata);
                }
                if (depth === Infinity) throw new Contradiction(NO_DIFFERENCE);
                if (cut && patience < endless) throw cutShort();
            }
            return undefined;
        },
        *build() {
            const terms = [left, right];
            if (weak) return yield* minimising(semantics, terms, 'branching');
            const { lts, roots } = yield* strongDifference(semantics, left, right);
            return { space: new LtsSpace(lts, budget), roots, terms };
        },
        global: (reduced) => {
            const strata = new Strata(reduced.space.lts, weak, budget);
            if (strata.depth(reduced.roots[0], reduced.roots[1]) === Infinity) throw new Contradiction(NO_DIFFERENCE);
            return read(semantics, weak, reduced, reduced, strata);
        },
    });
}

/** The formula of least depth for the roots of a reduced system, which the strata have told apart. */
function read(
    semantics: Semantics,
    weak: boolean,
    original: Rooted,
    { space, roots }: Rooted<LtsSpace>,
    strata: Strata,
): Written | undefined {
    const answers = new Answers(space);
    const attacks = (left: State, right: State, fixed: Side): Attack[] => {
        const weight = ({ side, answers }: Attack): number => 2 * answers.length + Number(side !== fixed);
        const all = leastAttacks(answers, strata, weak, { left, right }).sort((a, b) => weight(a) - weight(b));
        // A formula for an answer that is hard to tell apart often does for the easier ones too.
        return all.slice(0, ALTERNATIVES).map((attack) => {
            const depth = (answer: State): number => strata.depth(attack.move.target, answer);
            return { ...attack, answers: attack.answers.toSorted((a, b) => depth(b) - depth(a)) };
        });
    };
    return written(semantics, original, new Distinguisher(answers, weak, attacks).between(roots[0], roots[1]), weak);
}

/**
 * A formula from the systems on which a verdict was reached, and whether its depth is the least. It has weak
 * modalities unless they were compared for `~`. Nothing if they show only a finer difference.
 */
export function disparityFormula(
    semantics: Semantics,
    { lts, roots, relation }: Disparity,
    terms: readonly Term[],
): { readonly found: Written; readonly least: boolean } | undefined {
    const { budget } = semantics;
    const weak = relation !== 'strong';
    if (weak && lts.actions.includes(OPEN)) {
        const space = partialSpace(lts, budget);
        const answers = new Answers(space);
        const solver = new Solver(answers, wary(answers));
        const start = solver.refute([{ relation: 'weak', left: roots[0], right: roots[1] }]);
        const found = start && strategyFormula(semantics, solver, start, { space, roots, terms });
        return found && { found, least: found.difference.depth === 1 };
    }
    const minimal = weak ? minimise(lts, 'branching', budget) : undefined;
    const [p, q] = roots.map((root) => minimal?.partition.blockOf[root] ?? root);
    const reduced = { space: new LtsSpace(minimal?.lts ?? lts, budget), roots: [p, q], terms };
    const strata = new Strata(reduced.space.lts, weak, budget);
    const found = strata.depth(p, q) < Infinity ? read(semantics, weak, reduced, reduced, strata) : undefined;
    return found && { found, least: true };
}

/** The formula of the attacker's strategy at a pair, whose sides may be the roots in reverse. */
export function strategyFormula(semantics: Semantics, solver: Solver, pair: Pair, rooted: Rooted): Written | undefined {
    const { answers } = solver;
    const { space } = answers;
    const weak = !implies(pair.relation, 'simulation');
    const attacks = (left: State, right: State): Attack[] => {
        const at = { relation: pair.relation, left, right };
        const challenge = solver.winningChallenge(at);
        const { side, transition } = challenge;
        const targets = repliesTo(answers, at, challenge)
            .all()
            .map(({ target }) => target);
        return [
            { side, action: space.action(transition), move: { target: space.target(transition) }, answers: targets },
        ];
    };
    const difference = new Distinguisher(answers, weak, attacks).between(pair.left, pair.right);
    return written(semantics, rooted, difference, weak, pair.left !== rooted.roots[0]);
}

/** The formula of a run that the other side cannot follow. */
export function strayFormula(semantics: Semantics, found: StrayTrace): Written | undefined {
    const { inclusion, refusal = [] } = found;
    let ids = 0;
    const modality = (diamond: boolean, action: Action, operands: readonly Difference[]): Difference => ({
        id: ids++,
        diamond,
        action,
        operands,
        size: operands.reduce((sum, { size }) => sum + size, 1),
        depth: 1 + (operands[0]?.depth ?? 0),
        nesting: Number(refusal.length > 1),
    });
    const diamond = inclusion === 0;
    const [difference] = (found.actions.length > 0 ? found.actions : [TAU]).reduceRight(
        (operands, action) => [modality(diamond, action, operands)],
        refusal.map((action) => modality(!diamond, action, [])),
    );
    return written(semantics, found, difference, true);
}

/** The formula that says that a trace can be done, or that it cannot. */
export function traceFormula(
    semantics: Semantics,
    rooted: Rooted,
    side: Side,
    weak: boolean,
    trace: readonly Label[],
): string | undefined {
    return chainFormula(semantics, rooted, side, along(side, weak, trace));
}

/** The formula that says that a weak trace leads to a stable state with none of these actions, or that it does not. */
export function refusalFormula(
    semantics: Semantics,
    rooted: Rooted,
    side: Side,
    trace: readonly Label[],
    refusal: readonly Label[],
): string | undefined {
    const last: Modality = { kind: side === 'left' ? 'box' : 'diamond', weak: false, actions: ['tau', ...refusal] };
    return chainFormula(semantics, rooted, opposite(side), [
        ...along(side, true, trace.length > 0 ? trace : ['tau']),
        last,
    ]);
}

function along(side: Side, weak: boolean, trace: readonly Label[]): Modality[] {
    return trace.map((action) => ({ kind: side === 'left' ? 'diamond' : 'box', weak, actions: [action] }));
}

/** `mover` is the side that has the move of the last modality. */
function chainFormula(
    semantics: Semantics,
    rooted: Rooted,
    mover: Side,
    modalities: readonly Modality[],
): string | undefined {
    const formula: Formula = { kind: 'modal', modalities, body: { kind: mover === 'left' ? 'true' : 'false' } };
    return modalities.length > MAX_SIZE ? undefined : confirmed(semantics, rooted, formula);
}

function written(
    semantics: Semantics,
    rooted: Rooted,
    difference: Difference,
    weak: boolean,
    negated: boolean = false,
): Written | undefined {
    if (difference.nesting > MAX_NESTING || difference.size > MAX_SIZE) return undefined;
    const formula = syntaxOf(difference, semantics.alphabet, weak, negated);
    return { formula: confirmed(semantics, rooted, formula), difference, weak, negated };
}

/** No formula is shown before it is evaluated on both sides: on the processes, or if they are huge on a quotient. */
function confirmed(semantics: Semantics, rooted: Rooted, formula: Formula): string {
    const equations = new Equations(semantics, formula);
    const separates = ({ space, roots }: Rooted): boolean =>
        holdsAt(space, equations, roots[0]) && !holdsAt(space, equations, roots[1]);
    const { terms } = rooted;
    const direct =
        terms && semantics.budget.attempt({ work: WORK_ON_TERMS }, () => separates(termSpace(semantics, terms)));
    if (typeof direct === 'boolean' ? direct : separates(rooted)) return printFormula(formula);
    throw new Contradiction('a formula that should tell the sides apart does not');
}
