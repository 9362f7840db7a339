/** Replays the rewriting of one side of a goal. */
import { offersOf } from '../../semantics/families/evaluation.js';
import { isSameNet, netOf } from '../../semantics/families/nets.js';
import { noting, type OpenRules } from '../../semantics/families/open-rules.js';
import { isWellFormed, type OpenState, type Operator } from '../../semantics/families/open-state.js';
import type { OpenStates } from '../../semantics/families/open-states.js';
import type { Region } from '../../semantics/families/region.js';
import { TAU } from '../../semantics/terms/actions.js';
import { ONE } from '../../support/arithmetic/linear.js';
import { afterPrefixes, bindersOf, prefixed, type Process } from '../../syntax/process.js';
import { RELATIONS, seesDivergence } from '../../syntax/relations.js';
import { demand } from '../rejection.js';
import { demandSealed } from '../seal.js';
import type { Context, GeneralPair, Rewrite } from './certificates.js';
import { inductionIndex } from './induction.js';
import { carrier } from './demands.js';
import { inputsOf, sidesFor } from './lemmas.js';
import { mayRewrite, type Position, type Relating } from './positions.js';

/** The claim of an induction, with the state that carries the value at which it is assumed. */
export interface Induction {
    readonly claim: GeneralPair;
    readonly carried: OpenState;
}

export interface Setting {
    readonly rules: OpenRules;
    readonly region: Region;
    readonly position: Position;
    readonly induction?: Induction;
    /** The state is a summand, or in one with no prefix above it. */
    readonly inSum?: boolean;
    readonly inReplication?: boolean;
}

export function rewritten(setting: Setting, start: OpenState, steps: readonly Rewrite[]): OpenState {
    return steps.reduce((state, step) => afterStep(setting, state, step), start);
}

export function isAllowed({ position, inSum, inReplication }: Setting, relating: Relating): boolean {
    const { relation } = relating;
    // `!tau.a.0` diverges, and `!a.0` does not.
    const isCongruence = (!inSum || RELATIONS[relation].preservedBySum) && !(inReplication && seesDivergence(relation));
    return isCongruence && mayRewrite(position, relating);
}

/** The setting of an operand. */
export function inside(setting: Setting, { kind }: Operands): Setting {
    if (kind === 'replication') return { ...setting, inReplication: true };
    return { ...setting, inSum: kind === 'sum' };
}

function afterStep(setting: Setting, state: OpenState, step: Rewrite): OpenState {
    const { rules, region } = setting;
    const { states } = rules;
    region.budget.tick();
    switch (step.law) {
        case 'lemma': {
            const statement = statementOf(setting, step);
            const { reversed } = step;
            demand(isAllowed(setting, { relation: statement.relation, reversed }), 'a lemma may not rewrite there');
            const sides = noting([], () => sidesFor(states, region, statement, step.values));
            demand(sides, 'the values are not among those of the lemma');
            demand(sides[reversed ? 1 : 0] === state, 'a lemma is about another state');
            return sides[reversed ? 0 : 1];
        }
        case 'tau':
        case 'dead': {
            const next = forcedStep(rules, region, state);
            demand(next?.law === step.law, 'a step is not the only one');
            demand(isAllowed(setting, next), 'a tau may not be taken there');
            return next.state;
        }
        case 'linking':
            demand(isWellFormed(region, step.state), 'a state has no meaning for some values');
            demand(isSameNet(netOf(states, state), netOf(states, step.state), step.order), 'the networks differ');
            return step.state;
        case 'context': {
            const { context, hole, inner } = step;
            const isMeant = [hole, context.beside].every((part) => isWellFormed(region, part));
            demand(isMeant && region.proves(context.count), 'a state has no meaning for some values');
            demand(inContext(states, context, hole) === state, 'a context does not give the state');
            return inContext(states, context, rewritten(setting, hole, inner));
        }
        case 'operand': {
            const { index, text, inner } = step;
            const operator = operandsOf(states, region, state);
            demand(operator?.operands[index], 'a state has no such operand');
            const result = rewritten(inside(setting, operator), states.of(region, operator.operands[index]), inner);
            demand(result === states.of(region, text), 'an operand is rewritten to another text');
            return states.of(region, operator.with(index, text));
        }
    }
}

function statementOf(
    { rules, region, induction }: Setting,
    { lemma, values }: Rewrite & { law: 'lemma' },
): GeneralPair {
    if (lemma !== 'hypothesis') {
        demandSealed(lemma);
        const inputs = inputsOf(rules.states.semantics.program, lemma.statement);
        demand(lemma.inputs === inputs, 'a lemma is about other definitions');
        return lemma.statement;
    }
    demand(induction, 'there is no induction hypothesis');
    const { claim, carried } = induction;
    const value = values[inductionIndex(claim)];
    demand(value !== undefined && carrier(rules, region, [value]) === carried, 'the hypothesis is for another value');
    return claim;
}

export function inContext({ laws }: OpenStates, { inner, count, beside, outer }: Context, hole: OpenState): OpenState {
    const under = (operator: Operator | undefined, body: OpenState): OpenState =>
        operator ? laws.around(operator, body) : body;
    return under(
        outer,
        laws.parallel([
            [under(inner, hole), count],
            [beside, ONE],
        ]),
    );
}

/** A state with no step is strongly bisimilar to 0, and one whose only step is a tau expands its derivative. */
export function forcedStep(
    rules: OpenRules,
    region: Region,
    state: OpenState,
): (Relating & { readonly law: 'tau' | 'dead'; readonly state: OpenState }) | undefined {
    const { moves, doubts } = rules.moves(region, state);
    if (doubts.length > 0 || moves.some(({ action }) => action !== TAU)) return undefined;
    const targets = noting([], () =>
        moves.flatMap((move) =>
            offersOf(region, move.items).map((offer) => offer.region === region && move.target(region, offer.values)),
        ),
    );
    if (!targets || targets.some((target) => !target || target !== targets[0])) return undefined;
    return targets[0]
        ? { law: 'tau', state: targets[0], relation: 'expansion', reversed: false }
        : { law: 'dead', state: rules.states.laws.nil, relation: 'strong', reversed: false };
}

export interface Operands {
    readonly kind: 'sum' | 'prefix' | 'replication';
    readonly operands: readonly Process[];
    with(index: number, operand: Process): Process;
}

/** Of an atom that binds no variable. It may throw a `Doubt`. */
export function operandsOf(states: OpenStates, region: Region, state: OpenState): Operands | undefined {
    const isCall = state.kind === 'atom' && states.isSequentialCall(state.template.syntax);
    const atom = isCall ? states.unfolded(region, states.textOf(state), true) : state;
    const text = atom.kind === 'atom' ? states.textOf(atom) : undefined;
    switch (text?.kind) {
        case 'sum':
            return { ...text, with: (index, operand) => ({ ...text, operands: text.operands.with(index, operand) }) };
        case 'replication':
            return { kind: text.kind, operands: [text.body], with: (_, body) => ({ ...text, body }) };
        case 'prefix': {
            const [action] = text.actions;
            const operands = bindersOf(action).length === 0 ? [afterPrefixes(text, 1)] : [];
            return { kind: text.kind, operands, with: (_, body) => prefixed(action, body) };
        }
        default:
            return undefined;
    }
}
