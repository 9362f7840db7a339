/** Questions about one state. Each throws `Undecided` if the budget does not run to an answer. */
import { Equations } from '../finite/formulas/equations.js';
import { evaluateAt, type Evaluation } from '../finite/formulas/evaluation.js';
import { Prospecting } from '../finite/formulas/prospects.js';
import { evaluateSampled } from '../finite/formulas/sampling.js';
import { ignoresInertTaus } from '../finite/formulas/stuttering.js';
import { settlingRun } from '../finite/formulas/walks.js';
import { chain } from '../finite/lts/lts.js';
import type { Witness } from '../finite/lts/paths.js';
import { LtsSpace, type Rooted } from '../finite/lts/space.js';
import { traceAcceptedBy } from '../finite/networks/observed.js';
import { listing, minimising } from '../finite/networks/spaces.js';
import { terrainOf } from '../finite/networks/terrain.js';
import { nearestDeadlock } from '../finite/traces/deadlock.js';
import { DivergenceSearch, nearestDivergence } from '../finite/traces/divergence.js';
import type { General, GeneralFact } from '../kernel/families/certificates.js';
import { OpenInput, RunError } from '../semantics/data/errors.js';
import { Semantics } from '../semantics/semantics.js';
import { TAU, type Action } from '../semantics/terms/actions.js';
import type { Term } from '../semantics/terms/term.js';
import { onlyActions, smallValues } from '../semantics/windows.js';
import { Undecided, type Resumable } from '../support/budget.js';
import type { Formula } from '../syntax/formula.js';
import { asWritten, familyMethod, FOR_NONE } from './families.js';
import { isObservable, observingTurns, walkingTurns } from './observing.js';
import { answerOf, growing, resuming, schedule, type Method } from './scheduler.js';
import { searchSpace, spaceMethods } from './spaces.js';

/** Of the values with which an open input is tried. */
const TRIED_RADIUS = 16;
const TRIAL_WORK = 1_500_000;

/** A fact is a proof by families, of the formula or of its negation. */
export function evaluateFormula(semantics: Semantics, process: Term, formula: Formula): Evaluation | GeneralFact {
    semantics.demandMeaning(process);
    const equations = new Equations(semantics, formula);
    const { actions, wildcards } = equations;
    const isOpen = semantics.hasOpenInput(process);
    // A formula needs no transitions of an open input but those that it names, and those for a `-` or a `_`.
    const state =
        isOpen && wildcards.size === 0
            ? semantics.terms.window(onlyActions(semantics.alphabet, actions), process)
            : process;
    const methods = [
        ...(isOpen && wildcards.size > 0 ? [sampling(semantics, process, equations)] : []),
        ...evaluations(semantics, state, equations),
        ...walks(semantics, state, equations),
        ...observations(semantics, state, equations),
        ...invariants(semantics, process, formula, equations),
    ];
    return answerOf(schedule<Evaluation | GeneralFact>(semantics.budget, methods));
}

/** A formula that needs all steps both in a diamond and in a box is mostly an invariant, so families do not wait. */
function sampling(semantics: Semantics, process: Term, equations: Equations): Method<Evaluation> {
    const rank = (work: number): number => (equations.wildcards.size === 1 ? 0 : work);
    return {
        name: 'sampled',
        turns: growing(semantics.budget.tuning.glance, { last: TRIAL_WORK, rank }),
        run: () => evaluateSampled(semantics, process, equations, TRIED_RADIUS),
    };
}

function evaluations(semantics: Semantics, state: Term, equations: Equations): Method<Evaluation>[] {
    const reduces = (): boolean => ignoresInertTaus(equations.root, semantics.budget);
    const evaluate = (rooted: Rooted): Evaluation => evaluateAt(rooted, equations);
    return spaceMethods(semantics, [state], {
        local: evaluate,
        build: () => (reduces() ? minimising(semantics, [state], 'branching') : listing(semantics, [state])),
        global: evaluate,
    });
}

/** A violation of an invariant, or a witness of a possibility, may lie deeper than the other searches get. */
function walks(semantics: Semantics, state: Term, equations: Equations): Method<Evaluation>[] {
    if (semantics.maySpawn(state) || semantics.hasOpenInput(state)) return [];
    const search = (): Resumable<Evaluation> =>
        settlingRun(semantics.budget, () => terrainOf(semantics, state), equations);
    return [{ name: 'walks', turns: walkingTurns(semantics), ...resuming(search, (found) => found) }];
}

/** A formula that speaks only of weak traces has the value that it has of the trace that settles it, or of the empty one. */
function observations(semantics: Semantics, state: Term, equations: Equations): Method<Evaluation>[] {
    const { budget } = semantics;
    if (!isObservable(semantics, state)) return [];
    function* search(): Resumable<Action[] | undefined> {
        const acceptor =
            new Prospecting(equations, false, budget).acceptor() ?? new Prospecting(equations, true, budget).acceptor();
        if (!acceptor) throw new Undecided('the formula needs more than traces');
        return yield* traceAcceptedBy(semantics, state, acceptor, 'decide');
    }
    const evaluate = (trace: readonly Action[] = []): Evaluation =>
        evaluateAt({ space: new LtsSpace(chain(trace, budget), budget), roots: [0] }, equations);
    return [{ name: 'observer', turns: observingTurns(semantics, 'decide'), ...resuming(search, evaluate) }];
}

/** The negation of a least fixed point is an invariant too. A first look goes before, as it may give a counterexample. */
function invariants(semantics: Semantics, state: Term, formula: Formula, { nodes }: Equations): Method<GeneralFact>[] {
    if (!semantics.mayBeInfinite(state)) return [];
    const hasLeast = nodes.some(
        ({ block, silent }) => block.alternating || (!block.greatest && (block.recursive || silent)),
    );
    return (hasLeast ? [false, true] : [false]).map((negated) =>
        afterFirstLook(
            semantics,
            familyMethod(
                semantics,
                () => ({ forall: FOR_NONE, process: asWritten(semantics, state), formula, negated }),
                (fact) => fact,
            ),
        ),
    );
}

/** To list endless states settles no invariant, so the early turns of families get this many times the work. */
const HEAD_START = 16;

function afterFirstLook<T>({ budget }: Semantics, method: Method<T>): Method<T> {
    const { glance } = budget.tuning;
    const turns = [...method.turns].filter(({ work }) => work > glance);
    return {
        ...method,
        turns: turns.map(({ work, rank }) => ({
            work,
            rank: rank > work ? rank : Math.max(glance, work / HEAD_START),
        })),
    };
}

/** No name in a file can be this. */
const LIVE: Formula = { kind: 'name', name: 'live' };
const LIVE_BODY: Formula = {
    kind: 'and',
    operands: [
        { kind: 'modal', modalities: [{ kind: 'diamond', weak: false, actions: 'any' }], body: { kind: 'true' } },
        { kind: 'modal', modalities: [{ kind: 'box', weak: false, actions: 'any' }], body: LIVE },
    ],
};

export function deadlockOf(semantics: Semantics, state: Term): Witness | undefined {
    const { program, budget } = semantics;
    const searches = spaceMethods(semantics, [state], {
        local: nearestDeadlock,
        global: nearestDeadlock,
    });
    if (!semantics.mayBeInfinite(state)) return answerOf(schedule(budget, searches));
    const formulas = new Map(program.formulas).set('live', { name: 'live', fixpoint: 'max', body: LIVE_BODY });
    const claim = (): General => ({
        forall: FOR_NONE,
        process: asWritten(semantics, state),
        formula: LIVE,
        negated: false,
    });
    const invariant = familyMethod(new Semantics({ ...program, formulas }, budget), claim, () => undefined);
    return answerOf(schedule(budget, [...searches, afterFirstLook(semantics, invariant)]));
}

export function divergenceOf(semantics: Semantics, state: Term): Witness | undefined {
    const search = new DivergenceSearch(semantics.mayBeInfinite(state));
    const result = semantics.budget.settle({}, () =>
        searchSpace(semantics, [state], {
            local: (rooted, patience) => search.within(rooted, patience),
            global: nearestDivergence,
        }),
    );
    return answerOf(result instanceof Undecided ? (search.best ?? result) : result);
}

/** A shortest run to a state with a run-time error, and that error. */
export function mistakeBehind(
    semantics: Semantics,
    roots: readonly Term[],
): { root: Term; trace: Action[]; error: RunError } | undefined {
    const { terms, alphabet, budget } = semantics;
    const pane = semantics.hasOpenInput(...roots) ? smallValues(alphabet, TRIED_RADIUS, budget) : undefined;
    const ways = new Map<Term, { from?: Term; action: Action; root: Term }>();
    for (const root of roots) ways.set(pane ? terms.window(pane, root) : root, { action: TAU, root });
    for (const [state, { root }] of ways) {
        budget.admit(ways.size);
        try {
            for (const { action, target } of semantics.stepsOnce(state))
                if (!ways.has(target)) ways.set(target, { from: state, action, root });
        } catch (error) {
            if (error instanceof OpenInput) continue;
            if (!(error instanceof RunError)) throw error;
            const trace: Action[] = [];
            for (let way = ways.get(state)!; way.from; way = ways.get(way.from)!) trace.push(way.action);
            return { root, trace: trace.reverse(), error };
        }
    }
    return undefined;
}
