/** Evidence in a sentence or two. */
import { grouped, shortened } from '../../support/wording.js';
import type { Label } from '../../syntax/process.js';
import { opposite, RELATIONS, seesDivergence } from '../../syntax/relations.js';
import { arrow, code, plain, type Code, type Text } from '../documents/document.js';
import { toldAction, toldTarget } from '../runs/wording.js';
import type { Counterexample, Evidence, Leg, MustEvidence, PlayEvidence, RootEvidence } from './evidence.js';
import type { SideStep, TraceEvidence, TraceStep } from './evidence.js';

const SOURCE_LENGTH = 160;
/** A formula up to this length is read out in the summary too. */
const READ_LENGTH = 50;
const TRACE_ENDS = 15;

export function evidenceSummary(evidence: Evidence): string {
    return plain(summaryText(evidence));
}

export function summaryText(evidence: Evidence): Text {
    switch (evidence.kind) {
        case 'formula': {
            const lead = evidence.notEvenWeak ? 'Not even ≈ holds: the' : 'The';
            const reading = evidence.formula.length <= READ_LENGTH ? [' ', ...evidence.reading] : [];
            return [
                `${lead} left side satisfies `,
                brief(evidence.formula),
                ', and the right side does not.',
                ...reading,
            ];
        }
        case 'trace': {
            const { side, weak } = evidence;
            const rest = `, and the ${opposite(side)} side does not.`;
            return [`The ${side} side has the ${weak ? 'weak ' : ''}trace `, briefTrace(namedTrace(evidence)), rest];
        }
        case 'must':
            return mustText(evidence);
        case 'root':
            return rootText(evidence);
        case 'play':
            return playText(evidence);
        case 'counterexample': {
            const told = withNamedTraces(evidence);
            return [...legText(told.legs[0]), ...(told.legs.length === 1 ? endingText(told) : onwardText(told))];
        }
    }
}

export function brief(source: string): Code {
    return code(shortened(source, SOURCE_LENGTH));
}

/** `a.b.c`, with the middle of a long trace left out. */
export function briefTrace(trace: readonly Label[]): Code {
    if (trace.length <= 2 * TRACE_ENDS + 10) return code(trace.join('.'));
    const left = `… ${grouped(trace.length - 2 * TRACE_ENDS)} more …`;
    return code(`${trace.slice(0, TRACE_ENDS).join('.')} ${left} ${trace.slice(-TRACE_ENDS).join('.')}`);
}

/** A trace with the names on which its taus synchronise, if its steps are known. */
export function namedTrace({ trace, steps }: Pick<TraceEvidence, 'trace' | 'steps'>): readonly Label[] {
    return steps?.length === trace.length ? steps.map(toldAction) : trace;
}

/** The same for all the traces of a counterexample. */
export function withNamedTraces(evidence: Counterexample): Counterexample {
    const { legs, ending, steps, loop = [] } = evidence;
    if (!steps) return evidence;
    const actions = steps.map(toldAction);
    return {
        ...evidence,
        legs: legs.map((leg) => ({ ...leg, trace: actions.splice(0, leg.trace.length) })),
        ending: ending.kind === 'loop' ? { ...ending, loop: loop.map(toldAction) } : ending,
    };
}

export function stepText(step: TraceStep): Text {
    return [`${arrow(toldAction(step))} `, toldTarget(step)];
}

export function challengeText(challenge: SideStep): Text {
    return challenge.forever ? ['taus for ever, in a cycle through ', brief(challenge.target)] : stepText(challenge);
}

function mustText({ notEvenMust, side, trace, offence, refusal = [] }: MustEvidence): Text {
    const [own, other] = [`${side} side`, `${opposite(side)} side`];
    const lead = (word: string): string => (notEvenMust ? `Not even ≈ᵐ holds: ${word.toLowerCase()}` : word);
    if (offence === 'trace') {
        const rest = `. The ${other} does not, and cannot diverge on the way.`;
        return [`${lead('The')} ${own} has the weak trace `, briefTrace(trace), rest];
    }
    const when =
        trace.length === 0 ? [`${lead('At')} the start`] : [`${lead('After')} the weak trace `, briefTrace(trace)];
    if (offence === 'divergence') {
        const rest = trace.length === 0 ? 'cannot' : 'cannot, there or on the way';
        return [...when, ` the ${own} can diverge: it can do taus for ever. The ${other} ${rest}.`];
    }
    return [
        ...when,
        ` the ${own} can be in a stable state that refuses `,
        brief(refusal.length === 1 ? refusal[0] : `{${refusal.join(', ')}}`),
        `. The ${other} cannot diverge, and always comes to offer ${refusal.length === 1 ? 'it' : 'one of these'}.`,
    ];
}

function rootText({ move, context }: RootEvidence): Text {
    const { unicode, phrase } = RELATIONS[context.relation];
    return [
        `${unicode} holds, but the ${move.side} side's first move `,
        ...stepText(move),
        ` has no answer except standing still. A sum shows it: `,
        brief(context.left),
        ` is not ${phrase} `,
        brief(context.right),
        '.',
    ];
}

function playText(play: PlayEvidence): Text {
    const actions = play.rounds.flatMap(({ challenge }) => (challenge.forever ? [] : toldAction(challenge)));
    const opening = actions.length === 0 ? ['The'] : ['After ', briefTrace(actions), ' the'];
    return [...opening, ` ${play.last.side} side does `, ...challengeText(play.last), '. ', ...stuckText(play)];
}

/** Why the last challenge of a play has no answer. */
export function stuckText({ start, rounds, last, hopeless, weakAnswer }: PlayEvidence): Text {
    const { relation } = rounds.at(-1)?.next ?? start;
    const [side, { unicode }] = [`The ${opposite(last.side)} side`, RELATIONS[relation]];
    const bisimilar = `${seesDivergence(relation) ? 'branching' : 'weakly'} bisimilar`;
    if (last.forever) return [`${side} cannot diverge${hopeless ? ` and stay ${bisimilar} to it` : ''}.`];
    if (!weakAnswer) return [`${side} has no answer${hopeless ? ` that keeps the sides ${bisimilar}` : ''}.`];
    const steps = weakAnswer.answerSteps.map(toldAction);
    if (steps.length === 0) return [`${side} can match it only by standing still, which ${unicode} does not allow.`];
    const run = [`${side} can match it only with more internal steps, as in `, briefTrace(steps)];
    if (relation !== 'branching') return [...run, `, and ${unicode} allows it one step.`];
    return [...run, `, and ${unicode} does not allow a tau that changes what it can do.`];
}

export function legText({ trace, state, formula }: Leg, first: boolean = true): Text {
    const reached = state === undefined ? ['a state'] : [brief(state)];
    // A reduced system has lost the taus on the way, which a strong modality would notice.
    if (trace.length === 0 && state === undefined && /^(\[(?!\[)|<(?!<))/.test(formula))
        return ['With no visible action, the process gets to a state that does not satisfy ', brief(formula), '.'];
    if (trace.length === 0)
        return [...(state === undefined ? ['The process'] : reached), ' does not satisfy ', brief(formula), '.'];
    const lead = [
        `${first ? 'The' : 'From there, the'} ${state === undefined ? 'weak ' : ''}trace `,
        briefTrace(trace),
    ];
    if (formula === 'ff') return [...lead, ', which the formula forbids, leads to ', ...reached, '.'];
    return [...lead, ' leads to ', ...reached, ', which does not satisfy ', brief(formula), '.'];
}

function onwardText(evidence: Counterexample): Text {
    const trace = evidence.legs.slice(1).flatMap((leg) => leg.trace);
    const loop = evidence.ending.kind === 'loop' ? endingText(evidence) : [];
    return [' From there it can do ', briefTrace(trace), '.', ...loop];
}

/** Nothing, or a sentence after a space. */
export function endingText({ ending }: Counterexample): Text {
    switch (ending.kind) {
        case 'false':
            return [];
        case 'no-move':
            return [' It has no such move.'];
        case 'no-witness':
            return [' The rest of the formula fails after each such move.'];
        case 'no-disjunct':
            return [' Each alternative is false there.'];
        case 'unreached':
            return [' However often ', named(ending, 'the min= definition'), ' is unfolded, it never comes true.'];
        case 'loop':
            if (ending.loop.length === 0)
                return [' ', named(ending, 'The min= definition'), ' only leads back to itself.'];
            return [
                ' It can repeat ',
                briefTrace(ending.loop),
                ' for ever, which ',
                named(ending, 'min='),
                ' does not allow.',
            ];
    }
}

function named({ fixpoint }: { readonly fixpoint?: string }, definition: string): Code | string {
    return fixpoint === undefined ? definition : brief(fixpoint);
}
