/** Replays a proof by families. It takes every step and makes every case itself, and each inequality has its proof checked. */
import { assignedNumber, variablesIn, type Assignment } from '../../semantics/families/data.js';
import { accepts, allEqual, fits } from '../../semantics/families/evaluation.js';
import { noting, type OpenMove, type OpenRules } from '../../semantics/families/open-rules.js';
import { isWellFormed, type OpenState } from '../../semantics/families/open-state.js';
import { Doubt, Region, type Case, type Declaration } from '../../semantics/families/region.js';
import { TAU } from '../../semantics/terms/actions.js';
import type { Variable } from '../../support/arithmetic/linear.js';
import type { Type } from '../../syntax/data.js';
import { RELATIONS, SIDES, type Side } from '../../syntax/relations.js';
import { isAnswer } from '../definitions.js';
import { demand, Rejection } from '../rejection.js';
import { demandFact } from '../seal.js';
import type {
    Cases,
    FamilyCertificate,
    General,
    GeneralPair,
    OpenGoal,
    OpenReply,
    OpenStep,
    Reason,
} from './certificates.js';
import { challengerIn, demandIn, demandsOn, familiesOf, familyIn, plainDemand, statementsAfter } from './demands.js';
import type { OpenDemand, Way } from './demands.js';
import { selects } from './patterns.js';
import { isTruth } from './properties.js';
import { ifInductive } from './induction.js';
import { rewritten, type Induction } from './rewrites.js';

/** Throws `Rejection` unless the certificate proves the claim. */
export function checkFamilies(rules: OpenRules, claim: General, certificate: FamilyCertificate): void {
    const demands = familiesOf(rules, claim).map(plainDemand);
    try {
        new Replay(rules, certificate, ifInductive(claim)).check(demands);
    } catch (error) {
        throw error instanceof Doubt ? new Rejection(`a case is missing: ${error.message}`) : error;
    }
}

/** Where a statement is to be shown. */
interface Scope {
    readonly region: Region;
    readonly subject: OpenGoal['subject'];
    readonly challenger?: Side;
    readonly induction?: Induction;
}

class Replay {
    constructor(
        private readonly rules: OpenRules,
        private readonly certificate: FamilyCertificate,
        /** A claim that is proved by induction. A family that carries a value is shown under the hypothesis for that. */
        private readonly inductive?: GeneralPair,
    ) {}

    check(demands: readonly OpenDemand[]): void {
        for (const [family, proof] of this.certificate.families) {
            const { region, states } = family;
            const isKnown = region.constraints.flatMap(variablesIn).every((name) => region.variables.has(name));
            demand(
                isKnown && states.every((state) => isWellFormed(region, state)),
                'a family has no meaning for some values',
            );
            inEach(
                proof,
                family,
                (whole, own) => familyIn(this.rules, whole, own),
                (replies, own) => this.checkReplies(demandsOn(this.rules, own), replies),
            );
        }
        this.checkReplies(demands, this.certificate.conclusions);
    }

    private checkReplies(demands: readonly OpenDemand[], replies: readonly Cases<OpenReply>[]): void {
        demand(replies.length === demands.length, 'a challenge has no answer');
        demands.forEach((each, i) =>
            inEach(
                replies[i],
                each,
                (whole, own) => demandIn(this.rules, whole, own),
                (reply, own) => this.checkReply(own, reply),
            ),
        );
    }

    private checkReply(asked: OpenDemand, { way: index, run, reasons }: OpenReply): void {
        const { region } = asked;
        const way = asked.ways.at(index);
        demand(way, 'a demand is met in a way that it does not have');
        demand(
            way.run ? isRun(region, run, way.run) : run.length === 0,
            'an answer is not one that the relation allows',
        );
        run.reduce((from, step) => {
            demand(this.isStep(region, from, step), 'an answer takes a step that does not exist');
            return step.target;
        }, asked.runner);
        const statements = statementsAfter(asked, way, run);
        demand(reasons.length === statements.length, 'a branch is not closed');
        statements.forEach((statement, i) => {
            const { subject, states } = statement;
            const induction = this.inductive && states[2] && { claim: this.inductive, carried: states[2] };
            const isPairInSight = groundsOf(reasons[i]).some(({ law }) => law === 'instance');
            const challenger = isPairInSight ? challengerIn(asked, statement) : undefined;
            const shown = this.statesOf({ region, subject, challenger, induction }, reasons[i]);
            const meant = typeof subject === 'string' ? states.slice(0, 2) : states;
            demand(
                meant.every((state, side) => state === shown[side]),
                'a law does not give the states that it should close',
            );
        });
    }

    private isStep(region: Region, from: OpenState, { action, values, target }: OpenStep): boolean {
        const takes = (move: OpenMove): boolean =>
            accepts(region, move.items, values) && move.target(region, values) === target;
        const isKnown = values.flatMap(variablesIn).every((name) => region.variables.has(name));
        return (
            isKnown &&
            this.rules.moves(region, from).moves.some((move) => move.action === action && noting([], () => takes(move)))
        );
    }

    /** The states of which a reason shows the subject. Every relation is preserved by the three static operators. */
    private statesOf(scope: Scope, reason: Reason): readonly OpenState[] {
        const { region, subject, induction } = scope;
        const { states } = this.rules;
        const inner = (part: Reason): readonly OpenState[] => this.statesOf(scope, part);
        if (reason.law === 'instance') {
            const { family, assignment, flipped } = reason;
            demand(
                this.certificate.families.has(family) && family.subject === subject,
                'a hypothesis is not among the families',
            );
            demand(
                !flipped || (typeof subject === 'string' && RELATIONS[subject].symmetric),
                'a preorder is used backwards',
            );
            demand(
                noting([], () => isInstance(region, family.region, assignment)),
                'the values are not among those of the family',
            );
            const instance = familyIn(this.rules, family, { region, assignment }).states;
            demand(
                !this.inductive || instance.length < 3 || instance[2] === induction?.carried,
                'a family is shown under another hypothesis',
            );
            return flipped ? [instance[1], instance[0]] : instance;
        }
        if (reason.law === 'truth') {
            demand(typeof subject !== 'string' && isTruth(subject), 'a formula is taken for tt');
            return reason.states;
        }
        demand(typeof subject === 'string', 'a law of relations is used for a formula');
        switch (reason.law) {
            case 'identity':
                demand(isWellFormed(region, reason.state), 'a state has no meaning for some values');
                return [reason.state, reason.state];
            case 'fact': {
                const isClosed = (state: OpenState): boolean => isWellFormed(new Region(region.budget), state);
                demand(reason.states.length === 2 && reason.states.every(isClosed), 'a fact is taken for all values');
                const [left, right] = reason.states.map((state) => states.termOf(state));
                demandFact(reason.fact, { relation: subject, left, right });
                return reason.states;
            }
            case 'parallel': {
                const parts = reason.parts.map(([part, count]) => {
                    demand(region.proves(count), 'a number of copies may be negative');
                    return { sides: inner(part), count };
                });
                return [0, 1].map((side) =>
                    states.laws.parallel(parts.map(({ sides, count }) => [sides[side], count])),
                );
            }
            case 'operator':
                return inner(reason.inner)
                    .slice(0, 2)
                    .map((side) => states.laws.around(reason.operator, side));
            case 'rewriting': {
                const sides = inner(reason.inner);
                return SIDES.map((side, i) => {
                    const position = { goal: subject, side, challenger: scope.challenger };
                    const state = reason.states[i];
                    demand(isWellFormed(region, state), 'a state has no meaning for some values');
                    const result = rewritten(
                        { rules: this.rules, region, position, induction },
                        state,
                        reason.steps[i],
                    );
                    demand(result === sides[i], 'a state is rewritten to another');
                    return state;
                });
            }
            case 'bisimilar': {
                const { side, state, certificate } = reason;
                const sides = inner(reason.inner);
                demand(
                    isWellFormed(region, state) && (side === 0 || side === 1),
                    'a state has no meaning for some values',
                );
                const bisimilar = plainDemand({ region, subject: 'strong', states: [state, sides[side]] });
                new Replay(this.rules, certificate).check([bisimilar]);
                return sides.with(side, state);
            }
        }
    }
}

/** The reasons at the ends of a reason, outside any certificate of its own. */
export function groundsOf(reason: Reason): Reason[] {
    if (reason.law === 'parallel') return reason.parts.flatMap(([part]) => groundsOf(part));
    return 'inner' in reason ? groundsOf(reason.inner) : [reason];
}

/** Visits each case that is not empty, whether or not the proof has thought of it. */
export function inEach<Leaf, Whole extends { readonly region: Region }>(
    cases: Cases<Leaf>,
    whole: Whole,
    narrowed: (whole: Whole, own: Case) => Whole,
    visit: (leaf: Leaf, whole: Whole) => void,
): void {
    if ('leaf' in cases) return visit(cases.leaf, whole);
    const all = whole.region.cases(cases.split);
    demand(all.length === cases.cases.length, 'a case is missing');
    all.forEach((own, i) => inEach(cases.cases[i], narrowed(whole, own), narrowed, visit));
}

function isRun(region: Region, run: readonly OpenStep[], wanted: NonNullable<Way['run']>): boolean {
    const visible = run.find(({ action }) => action !== TAU);
    const action = wanted.action === 'any' ? (visible?.action ?? TAU) : wanted.action;
    const hasValues =
        wanted.action === 'any'
            ? selects(region, wanted.among, action, visible?.values ?? [])
            : !visible || allEqual(region, visible.values, wanted.values);
    return (
        hasValues &&
        isAnswer(
            run.map((step) => step.action),
            action,
            wanted.answer,
        )
    );
}

/** Whether the values are among those of a family, for all the values of their own region. It may throw a `Doubt`. */
export function isInstance(region: Region, family: Region, assignment: Assignment): boolean {
    const isFit = ([name, { sort }]: [Variable, Declaration]): boolean => {
        const value = assignment.get(name);
        const type: Type = typeof sort === 'string' ? { kind: sort } : { kind: 'list', element: sort.element };
        return (
            value !== undefined &&
            variablesIn(value).every((each) => region.variables.has(each)) &&
            fits(region, value, type)
        );
    };
    return (
        [...family.variables].every(isFit) &&
        family.constraints.every((each) => region.isNatural(assignedNumber(each, assignment)))
    );
}
