import { evaluateAt, type Evaluation } from '../../finite/formulas/evaluation.js';
import { wholeSpace } from '../../finite/networks/spaces.js';
import type { Semantics } from '../../semantics/semantics.js';
import type { Term } from '../../semantics/terms/term.js';
import { Contradiction } from '../../support/contradiction.js';
import { aside } from '../evidence/aside.js';
import { counterexample } from '../evidence/counterexample.js';
import type { Counterexample } from '../evidence/evidence.js';
import { evidenceSummary } from '../evidence/summary.js';
import type { Outcome } from './results.js';

/** The work for listing a finite system after the verdict, for a trace that is shortest and ends in a real state. */
const WORK_FOR_STATES = 20_000_000;

/** The outcome of `state |= formula`, with a counterexample if it fails. */
export function satisfactionOutcome(
    semantics: Semantics,
    state: Term,
    evaluation: Evaluation,
    written: Term = state,
): Outcome {
    if (evaluation.valuation(0)) return { verdict: 'holds', message: 'The process satisfies the formula.' };
    const explained = ({ graph, valuation, sampled }: Evaluation): Counterexample => {
        if (valuation(0)) throw new Contradiction('a formula is both true and false of the process');
        const found = counterexample(semantics, graph, valuation, written);
        return sampled ? { ...found, legs: found.legs.map((leg) => ({ ...leg, shortest: false })) } : found;
    };
    const listed = (): Counterexample | undefined =>
        semantics.mayBeInfinite(state)
            ? undefined
            : explained(evaluateAt(wholeSpace(semantics, [state]), evaluation.graph.equations));
    const first = aside(semantics, () => explained(evaluation));
    const flawless = first?.legs[0].shortest && first.legs[0].state !== undefined;
    const evidence = flawless ? first : (aside(semantics, listed, WORK_FOR_STATES) ?? first);
    if (!evidence) return { verdict: 'fails', message: 'The process does not satisfy the formula.' };
    return { verdict: 'fails', message: evidenceSummary(evidence), evidence };
}
