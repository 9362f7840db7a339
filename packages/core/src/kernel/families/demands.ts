/** What a statement asks for, read straight from the clauses of its relation or the meaning of its formula. */
import { inProcess, NO_VALUES } from '../../semantics/data/substitution.js';
import { assigned, datumKey, expressionOf, isNumber, isSequence, isStretch } from '../../semantics/families/data.js';
import type { Datum } from '../../semantics/families/data.js';
import { bindingOf, casesOf, inEachCase, offersOf, opening, type Offer } from '../../semantics/families/evaluation.js';
import { allMoves, noting, type OpenRules } from '../../semantics/families/open-rules.js';
import type { OpenState } from '../../semantics/families/open-state.js';
import type { Case, Region } from '../../semantics/families/region.js';
import { TAU, type Action } from '../../semantics/terms/actions.js';
import { shifted } from '../../support/arithmetic/linear.js';
import type { Formula } from '../../syntax/formula.js';
import { NIL, type Process } from '../../syntax/process.js';
import { RELATIONS, SIDES, sufficientFor, type Answer, type RelationName, type Side } from '../../syntax/relations.js';
import type { Family, General, OpenGoal, OpenStep } from './certificates.js';
import { inductionIndex } from './induction.js';
import {
    isOneAction,
    offersMatching,
    selectionIn,
    selectionOf,
    selects,
    type Pattern,
    type Selection,
} from './patterns.js';
import { bodyOf, formulaOf, operandsOf, property, wholeProperty, type Property } from './properties.js';

/** A statement whose states may be the `end` of a run, or the state `before` its last step. */
export interface Pending {
    readonly subject: OpenGoal['subject'];
    readonly states: readonly (OpenState | 'end' | 'before')[];
}

/** One way to meet a demand: a run, if any, and the statements that must then hold. */
export interface Way {
    readonly run?:
        | { readonly action: Action; readonly values: readonly Datum[]; readonly answer: Answer }
        | { readonly action: 'any'; readonly among: Selection; readonly answer: Answer };
    readonly then: readonly Pending[];
}

export interface OpenDemand {
    /** It has a variable for each value that the challenge receives. */
    readonly region: Region;
    /** In a family of a `relation`, it is made by a `side`. */
    readonly challenge?: OpenStep & { readonly side?: Side; readonly relation?: RelationName };
    /** Where a run starts. */
    readonly runner: OpenState;
    readonly ways: readonly Way[];
}

/** It throws a `Doubt` unless the demands are the same for all the values of the region. */
export function demandsOn(rules: OpenRules, family: Family): OpenDemand[] {
    const { region, subject, states } = family;
    if (typeof subject !== 'string') return propertyDemands(rules, region, subject, states, new Set());
    const [left, right, ...carried] = states;
    if (left === right) return [];
    const { clauses, symmetric } = RELATIONS[subject];
    if (!clauses) {
        const { bisimilarity, preorder } = sufficientFor(subject);
        const pairs = [[left, right], ...(symmetric ? [[right, left]] : [])];
        const ways: Way[] = [{ then: [{ subject: bisimilarity, states }] }];
        if (preorder) ways.push({ then: pairs.map((pair) => ({ subject: preorder, states: [...pair, ...carried] })) });
        return [{ region, runner: left, ways }];
    }
    return SIDES.flatMap((side, i) => {
        const clause = clauses[side];
        if (!clause) return [];
        const facing = (own: OpenState, other: 'end' | 'before'): Pending => ({
            subject: clause.then,
            states: side === 'left' ? [own, other, ...carried] : [other, own, ...carried],
        });
        return stepsOf(rules, region, states[i]).map(({ region: wider, ...step }) => {
            const before = clause.answer === 'branching' ? [facing(states[i], 'before')] : [];
            const way = {
                run: { action: step.action, values: step.values, answer: clause.answer },
                then: [facing(step.target, 'end'), ...before],
            };
            return {
                region: wider,
                challenge: { ...step, side, relation: subject },
                runner: states[1 - i],
                ways: [way],
            };
        });
    });
}

type OfferedStep = OpenStep & { readonly region: Region };

function stepsOf(rules: OpenRules, region: Region, state: OpenState, wanted?: Action): OfferedStep[] {
    const steps = allMoves(rules.moves(region, state))
        .filter(({ action }) => wanted === undefined || action === wanted)
        .flatMap((move) =>
            offersOf(region, move.items).map((offer) => ({
                ...offer,
                action: move.action,
                target: move.target(offer.region, offer.values),
            })),
        );
    const keyOf = (step: OfferedStep): unknown =>
        step.region === region
            ? `${step.action} ${step.action === TAU ? '' : datumKey(step.values)} ${step.target.id}`
            : step;
    return [...new Map(steps.map((step) => [keyOf(step), step])).values()];
}

/** `unfolded` holds the fixed points that are being asked of this very state. */
function propertyDemands(
    rules: OpenRules,
    region: Region,
    subject: Property,
    states: readonly OpenState[],
    unfolded: Set<Property>,
): OpenDemand[] {
    const { formula, negated } = subject;
    const [state] = states;
    const { budget } = rules.states.semantics;
    const anyOf = (options: readonly Property[]): OpenDemand[] => [
        { region, runner: state, ways: options.map((each) => ({ then: [{ subject: each, states }] })) },
    ];
    budget.tick();
    switch (formula.kind) {
        case 'true':
        case 'false':
            return (formula.kind === 'true') === negated ? anyOf([]) : [];
        case 'and':
        case 'or':
        case 'implies':
        case 'forall':
        case 'exists': {
            const { conjunctive, operands } = operandsOf(rules, subject, formula);
            if (conjunctive) return operands.flatMap((each) => propertyDemands(rules, region, each, states, unfolded));
            // Which disjunct holds is likely to depend on what the state can do.
            allMoves(rules.moves(region, state));
            return anyOf(operands);
        }
        case 'name':
        case 'temporal':
        case 'fixpoint': {
            const body = bodyOf(rules, subject, formula);
            if (!body) return anyOf([]);
            if (unfolded.has(body)) return [];
            return propertyDemands(rules, region, body, body.binders.length > 0 ? states : [state], unfolded.add(body));
        }
        case 'not':
        case 'variable':
            throw new Error(`a ${formula.kind} is left in a closed formula`);
        case 'modal':
            return modalDemands(rules, region, subject, formulaOf(subject) as typeof formula, states);
    }
}

function modalDemands(
    rules: OpenRules,
    region: Region,
    subject: Property,
    { modalities: [modality] }: Extract<Formula, { kind: 'modal' }>,
    [state, ...carried]: readonly OpenState[],
): OpenDemand[] {
    const { alphabet } = rules.states.semantics;
    const body = property(rules, { ...subject, skipped: subject.skipped + 1, stepped: false });
    const environment =
        carried.length > 0 ? bindingOf(subject.binders, carriedBy(rules, region, carried[0])) : NO_VALUES;
    const { kind, weak } = modality;
    const among = selectionOf(alphabet, region, modality, environment);
    if ((kind === 'diamond') !== subject.negated) {
        const answer = weak ? 'weak-or-stay' : 'step';
        const runs: Way['run'][] =
            !among.except && among.patterns.every(isOneAction)
                ? among.patterns.map((each) => ({ ...each, answer }))
                : [{ action: 'any', among, answer }];
        return [
            {
                region,
                runner: state,
                ways: runs.map((run) => ({ run, then: [{ subject: body, states: ['end', ...carried] }] })),
            },
        ];
    }
    const after =
        (next: Property) =>
        ({ region: own, ...step }: OfferedStep): OpenDemand => ({
            region: own,
            challenge: step,
            runner: state,
            ways: [{ then: [{ subject: next, states: [step.target, ...carried] }] }],
        });
    const taking = (pattern: Pattern): OfferedStep[] =>
        pattern.action === TAU
            ? stepsOf(rules, region, state, TAU)
            : allMoves(rules.moves(region, state)).flatMap((move) =>
                  offersMatching(region, move, pattern).map((offer) => ({
                      ...offer,
                      action: move.action,
                      target: move.target(offer.region, offer.values),
                  })),
              );
    // No case can be made for a value that is received. Then the step counts, which asks for too much at worst.
    const counts = ({ region: own, action, values }: OfferedStep): boolean =>
        own === region
            ? selects(own, among, action, values)
            : (noting([], () => selects(own, among, action, values)) ?? true);
    const steps = among.except ? stepsOf(rules, region, state).filter(counts) : among.patterns.flatMap(taking);
    if (!weak) return steps.map(after(body));
    const mayStay = selects(region, among, TAU, []);
    return [
        ...(mayStay
            ? [{ region, runner: state, ways: [{ then: [{ subject: body, states: [state, ...carried] }] }] }]
            : []),
        ...stepsOf(rules, region, state, TAU).map(after(subject)),
        ...steps.filter(({ action }) => action !== TAU).map(after(property(rules, { ...subject, stepped: true }))),
    ];
}

/** A state that only holds some values, so that they take part in every substitution. */
export function carrier(rules: OpenRules, region: Region, values: readonly Datum[]): OpenState {
    const action = { label: 'values', values: values.map((value) => expressionOf(value)) };
    return rules.states.of(region, { kind: 'prefix', actions: [action], body: NIL });
}

export function carriedBy(rules: OpenRules, region: Region, state: OpenState): readonly Datum[] {
    return offersOf(region, allMoves(rules.moves(region, state))[0].items)[0].values;
}

/** That a statement holds. */
export function plainDemand({ region, ...statement }: Family): OpenDemand {
    return { region, runner: statement.states[0], ways: [{ then: [statement] }] };
}

/** A family for each case of the claim's quantifier. `values` are those of its variables. */
export function familiesOf(rules: OpenRules, claim: General): (Family & Offer)[] {
    const { binders } = claim.forall;
    const { budget } = rules.states.semantics;
    const index = inductionIndex(claim);
    const inductive = (offer: Offer): (Offer & { before?: Datum })[] =>
        index < 0
            ? [offer]
            : inEachCase(offer, (own) => [{ ...own, before: predecessor(own.region, own.values[index]) }]);
    return casesOf(budget, claim.forall)
        .flatMap(inductive)
        .map(({ region, values, before }) => {
            const state = (process: Process): OpenState =>
                rules.states.of(region, inProcess(process, bindingOf(binders, values), budget));
            if ('relation' in claim) {
                const carried = before === undefined ? [] : [carrier(rules, region, [before])];
                return {
                    region,
                    values,
                    subject: claim.relation,
                    states: [state(claim.left), state(claim.right), ...carried],
                };
            }
            const subject = wholeProperty(rules, claim.formula, claim.negated, binders);
            const carries = subject.binders.length > 0;
            return {
                region,
                values,
                subject,
                states: [state(claim.process), ...(carries ? [carrier(rules, region, values)] : [])],
            };
        });
}

/** A positive number less one, or the tail of a list that has one. It may throw a `Doubt`. */
function predecessor(region: Region, value: Datum): Datum | undefined {
    if (isNumber(value)) return region.isNatural(shifted(value, -1)) ? shifted(value, -1) : undefined;
    if (!isSequence(value) || value.length === 0) return undefined;
    if (isStretch(value[0])) throw opening(value[0]);
    return value.slice(1);
}

/** Who has just challenged, if a statement is of the very relation that is being proved. Any other is a new goal. */
export function challengerIn({ challenge }: OpenDemand, { subject }: OpenGoal): Side | undefined {
    return challenge?.relation === subject ? challenge.side : undefined;
}

export function familyIn({ states }: OpenRules, family: OpenGoal, { region, assignment }: Case): Family {
    return {
        region,
        subject: family.subject,
        states: family.states.map((state) => states.assigned(region, state, assignment)),
    };
}

export function demandIn(
    rules: OpenRules,
    { challenge, runner, ways }: OpenDemand,
    { region, assignment }: Case,
): OpenDemand {
    const state = (given: OpenState): OpenState => rules.states.assigned(region, given, assignment);
    const data = (values: readonly Datum[]): Datum[] => values.map((value) => assigned(value, assignment));
    const way = ({ run, then }: Way): Way => ({
        run:
            run &&
            ('values' in run
                ? { ...run, values: data(run.values) }
                : { ...run, among: selectionIn(run.among, assignment) }),
        then: then.map(({ subject, states }) => ({
            subject,
            states: states.map((each) => (typeof each === 'string' ? each : state(each))),
        })),
    });
    return {
        region,
        challenge: challenge && { ...challenge, values: data(challenge.values), target: state(challenge.target) },
        runner: state(runner),
        ways: ways.map(way),
    };
}

/** What is left to show after a run. If the runner stands still, nothing is asked of a state before. */
export function statementsAfter({ runner }: OpenDemand, { then }: Way, run: readonly OpenStep[]): OpenGoal[] {
    const places = { end: run.at(-1)?.target ?? runner, before: run.at(-2)?.target ?? runner };
    return then
        .filter(({ states }) => run.length > 0 || !states.includes('before'))
        .map(({ subject, states }) => ({
            subject,
            states: states.map((each) => (typeof each === 'string' ? places[each] : each)),
        }));
}
