import type { Decision } from '../../claims/decision.js';
import type { Goal } from '../../semantics/goal.js';
import type { Semantics } from '../../semantics/semantics.js';
import { RELATIONS, type BisimulationLike } from '../../syntax/relations.js';
import { afterwards } from '../evidence/aside.js';
import type { Evidence } from '../evidence/evidence.js';
import { explain } from '../evidence/explain.js';
import { preorderEvidence } from '../evidence/preorders.js';
import { evidenceSummary } from '../evidence/summary.js';
import { justified } from './facts.js';
import { withoutAbsent } from './outcomes.js';
import type { Comparison } from './results.js';
import { undecidedOn } from './run-errors.js';

/** Sides up to this length are named in a message. */
const SHORT_SIDE = 40;

/** A decided goal for people to read, with its proof or its evidence. It throws if they contradict the verdict. */
export function comparisonOf(
    semantics: Semantics,
    goal: Goal,
    decision: Decision | undefined,
    work?: number,
): Comparison {
    const { relation } = goal;
    const sides = { left: semantics.print(goal.left), relation, right: semantics.print(goal.right) };
    if (!decision) return { verdict: 'unknown', message: 'Not pursued, since another obligation fails.', ...sides };
    if (decision.verdict === 'unknown')
        return { ...undecidedOn(semantics, decision.reason, () => [goal.left, goal.right]), ...sides };
    if (decision.verdict === 'holds')
        return withoutAbsent({ verdict: 'holds', ...sides, ...justified(semantics, goal, decision.fact) });
    const { refutation, coarser = relation, clue, behind = goal } = decision;
    const found = refutation
        ? preorderEvidence(semantics, coarser, refutation, goal)
        : afterwards(
              semantics,
              () =>
                  explain(
                      semantics,
                      relation as BisimulationLike,
                      semantics.normal(behind.left),
                      semantics.normal(behind.right),
                      goal,
                      clue,
                  ),
              work,
              // To read a formula off the systems may take as long as it took to compare them.
              clue && Infinity,
          );
    const evidence = found && decision.behind ? withNoClaimToBeLeast(found) : found;
    const named = !refutation && Math.max(sides.left.length, sides.right.length) <= SHORT_SIDE;
    const [ours, theirs] = named ? [sides.left, sides.right] : ['The left side', 'the right'];
    const headline = `${ours} is not ${RELATIONS[relation].phrase} ${theirs}.`;
    const sentences = evidence ? [...(refutation ? [] : [headline]), evidenceSummary(evidence)] : [headline];
    return withoutAbsent({ verdict: 'fails', message: sentences.join(' '), evidence, ...sides });
}

/** Behind a window: larger values might show the difference sooner. */
function withNoClaimToBeLeast(evidence: Evidence): Evidence {
    if ('least' in evidence) return { ...evidence, least: false };
    return 'shortest' in evidence ? { ...evidence, shortest: false } : evidence;
}
