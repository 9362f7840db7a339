/** Lemmas as rules that rewrite a state. */
import type { Family, GeneralPair, Lemma } from '../../kernel/families/certificates.js';
import { inductionIndex } from '../../kernel/families/induction.js';
import { carrier, familiesOf, familyIn } from '../../kernel/families/demands.js';
import { sidesFor } from '../../kernel/families/lemmas.js';
import type { Relating } from '../../kernel/families/positions.js';
import { inside, isAllowed, operandsOf, type Setting } from '../../kernel/families/rewrites.js';
import { assigned, datumKey, type Datum } from '../../semantics/families/data.js';
import type { Offer } from '../../semantics/families/evaluation.js';
import { noting, type OpenRules } from '../../semantics/families/open-rules.js';
import { copiesOf, partsIn, type OpenState } from '../../semantics/families/open-state.js';
import { MAX_UNFOLDED_ARGUMENT, type OpenStates } from '../../semantics/families/open-states.js';
import type { Doubt, Region } from '../../semantics/families/region.js';
import { isConstant } from '../../support/arithmetic/linear.js';
import { RELATIONS } from '../../syntax/relations.js';
import { replacements, throughout, type Variant } from '../linking/replacement.js';
import { skeletonOf } from '../linking/skeleton.js';
import { hasTemplatesOf } from './closing.js';
import { assignmentsFor } from './matching.js';

/** One lemma, in one direction. */
export interface Rule extends Relating {
    readonly lemma: Lemma | 'hypothesis';
    readonly statement: GeneralPair;
    /** Its cases, from the side that is matched to the other, and then those of their unfoldings that have been needed. */
    readonly patterns: Pattern[];
}

interface Pattern extends Family, Offer {
    /** It leads to what looks simpler; or, if the lemma gives nothing to choose between its sides, from left to right. */
    readonly simplifies: boolean;
    unfolded?: true;
}

/** Which uses of a rule are wanted: those that simplify, the others, or all; and with values that a `target` helps to find. */
export interface Use {
    readonly simplifies?: boolean;
    readonly target?: OpenState;
}

const MAX_PATTERNS = 2 * MAX_UNFOLDED_ARGUMENT + 4;
/** Of the values that are guessed for one pattern. */
const MAX_GUESSES = 48;
/** How many prefixes and sums deep a lemma is looked for. */
const MAX_OPERAND_DEPTH = 12;

const known = new WeakMap<OpenRules, WeakMap<GeneralPair, Rule[]>>();

export function rulesOf(rules: OpenRules, lemma: Rule['lemma'], statement: GeneralPair): Rule[] {
    const own = known.get(rules) ?? known.set(rules, new WeakMap()).get(rules)!;
    if (!own.has(statement)) {
        const cases = noting([], () => familiesOf(rules, { ...statement, induction: undefined })) ?? [];
        const directed = (reversed: boolean): Rule => {
            const patterns = cases.map(({ states, ...rest }): Pattern => {
                const [left, right] = states.map((side) => weightOf(rules.states, side));
                return {
                    ...rest,
                    states: reversed ? states.toReversed() : states,
                    simplifies: reversed === left < right,
                };
            });
            return { lemma, statement, relation: statement.relation, reversed, patterns };
        };
        own.set(statement, [directed(false), directed(true)]);
    }
    return own.get(statement)!.map((rule) => ({ ...rule, lemma }));
}

/** `Row(n)` must also match what `Row(0)`, `Row(m + 1)`, ... unfold to. The largest that may fit come first. */
function patternsFor(rules: OpenRules, { patterns }: Rule, goal: OpenState): Pattern[] {
    const size = (state: OpenState): number => partsIn(state).filter(({ kind }) => kind === 'atom').length;
    const fits = ({ states }: Pattern): boolean => size(states[0]) <= size(goal);
    for (const pattern of patterns) {
        if (pattern.unfolded || patterns.length >= MAX_PATTERNS || !fits(pattern)) continue;
        const { region, states, values } = pattern;
        const split = stuckIn(rules.states, region, states[0])[0]?.split;
        const cases = (split ? region.cases(split) : []).flatMap((own): Pattern[] => {
            const family = noting([], () => familyIn(rules, pattern, own));
            if (!family) return [];
            const [from, to] = family.states.map((side) => weightOf(rules.states, side));
            return [
                { ...family, values: values.map((value) => assigned(value, own.assignment)), simplifies: to < from },
            ];
        });
        patterns.push(...cases);
        pattern.unfolded = true;
    }
    return patterns.filter(fits).reverse();
}

/** What stands between a state and the unfolding of its calls and conditions. */
export function stuckIn(states: OpenStates, region: Region, state: OpenState): Doubt[] {
    const doubts: Doubt[] = [];
    for (const part of partsIn(state)) {
        if (part.kind === 'atom' && states.isStuck(part.template.syntax))
            noting(doubts, () => states.unfolded(region, states.textOf(part), true));
    }
    return doubts;
}

/** Roughly how hard a state is to step. */
export function weightOf(states: OpenStates, state: OpenState): number {
    if (state.kind === 'atom') return states.isStuck(state.template.syntax) ? STUCK_WEIGHT : 1;
    if (state.kind !== 'parallel') return weightOf(states, state.body);
    return copiesOf(state).reduce(
        (sum, [part, count]) => sum + weightOf(states, part) * (isConstant(count) ? Math.min(count.constant, 4) : 4),
        0,
    );
}

const STUCK_WEIGHT = 8;

/** All that one use of a rule makes of a state. */
export function* applications(
    setting: Setting,
    rule: Rule,
    whole: OpenState,
    use: Use,
    depth: number = 0,
): Generator<Variant> {
    const { rules, region, induction } = setting;
    const { states } = rules;
    const { lemma, statement, reversed } = rule;
    const isHypothesis = (values: readonly Datum[]): boolean =>
        carrier(rules, region, [values[inductionIndex(statement)]]) === induction?.carried;
    for (const values of isAllowed(setting, rule) ? guesses(rules, region, rule, whole, use) : []) {
        const sides =
            (lemma !== 'hypothesis' || isHypothesis(values)) &&
            noting([], () => sidesFor(states, region, statement, values));
        if (!sides || sides[0] === sides[1]) continue;
        const [hole, state] = reversed ? sides.toReversed() : sides;
        const variant: Variant = { state, steps: [{ law: 'lemma', lemma, values, reversed }] };
        yield* replacements(states, region, whole, hole, variant);
    }
    if (!use.target && depth < MAX_OPERAND_DEPTH && !setting.position.challenger)
        yield* throughout(states, whole, (part) => inOperands(setting, rule, part, use, depth));
}

function* inOperands(setting: Setting, rule: Rule, atom: OpenState, use: Use, depth: number): Generator<Variant> {
    const { rules, region, position } = setting;
    const { states } = rules;
    const operator = atom.kind === 'atom' ? noting([], () => operandsOf(states, region, atom)) : undefined;
    // Where there are clauses, a step gets under a prefix, so to go there is no simplification.
    if (!operator || (operator.kind === 'prefix' && use.simplifies !== undefined && RELATIONS[position.goal].clauses))
        return;
    for (const [index, operand] of operator.operands.entries()) {
        // A name after a prefix is not opened, or a recursion would be followed round and round.
        const deeper = operator.kind === 'prefix' && operand.kind === 'name' ? MAX_OPERAND_DEPTH : depth + 1;
        for (const { state, steps } of applications(
            inside(setting, operator),
            rule,
            states.of(region, operand),
            use,
            deeper,
        )) {
            const text = states.quote(state);
            if (states.of(region, text) !== state) continue;
            yield {
                state: states.of(region, operator.with(index, text)),
                steps: [{ law: 'operand', index, text, inner: steps }],
            };
        }
    }
}

function* guesses(
    rules: OpenRules,
    region: Region,
    rule: Rule,
    whole: OpenState,
    { simplifies, target }: Use,
): Generator<Datum[]> {
    const { states } = rules;
    const goals = target ? [whole, target] : [whole];
    const seen = new Set<string>();
    const skeletons = (all: readonly OpenState[]): OpenState[] | undefined =>
        noting([], () => all.map((state) => skeletonOf(states, state)));
    const theirs = skeletons(goals);
    for (const pattern of theirs ? patternsFor(rules, rule, whole) : []) {
        if (pattern.simplifies === !simplifies && simplifies !== undefined) continue;
        const own = pattern.states.slice(0, goals.length);
        const ours = hasTemplatesOf(goals, own) && skeletons(own);
        let tries = 0;
        for (const assignment of ours ? assignmentsFor(pattern.region, ours, region, theirs!, true, []) : []) {
            if (tries++ === MAX_GUESSES) break;
            const values = pattern.values.map((value) => assigned(value, assignment));
            if (seen.size < seen.add(datumKey(values)).size) yield values;
        }
    }
}
