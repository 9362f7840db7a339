import { weakest, type Attacker } from '../../finite/games/attacker.js';
import { transitionsOf, type Reply } from '../../finite/games/replies.js';
import { pairsAfter, repliesTo, type Challenge, type Pair } from '../../finite/games/rules.js';
import { HOPELESS } from '../../finite/games/solver.js';
import type { State } from '../../finite/lts/lts.js';
import type { Space } from '../../finite/lts/space.js';
import type { Semantics } from '../../semantics/semantics.js';
import type { Action } from '../../semantics/terms/actions.js';
import { opposite, SIDES, type Side } from '../../syntax/relations.js';
import type { PlayEvidence, Position, Round, SideStep, TraceStep } from './evidence.js';
import { arrowOf, Narrator } from './narrator.js';
import type { Oracle } from './oracles.js';
import type { Sides } from './sides.js';

/** What may be asked about weak bisimilarity along a play, if the processes are finite and if they spawn. */
const WORK_IF_FINITE = 4_000_000;
const WORK_IF_SPAWNING = 400_000;

/**
 * One play of the attacker's strategy, in which the defender takes the answer that was refuted last. With an oracle,
 * the defender keeps the sides weakly bisimilar, and the play ends where that is no longer possible. In the game of
 * `~~^d`, whose action for a divergence is `endless`, the defender keeps them branching bisimilar.
 */
export function playEvidence(
    semantics: Semantics,
    sides: Sides,
    attacker: Attacker,
    start: Pair,
    oracle?: Oracle,
    endless?: Action,
): PlayEvidence {
    const { answers } = attacker;
    const { space } = answers;
    let work = semantics.maySpawn(...[start.left, start.right].map(space.term!)) ? WORK_IF_SPAWNING : WORK_IF_FINITE;
    const workPerPair = work / 4;
    const bisimilar = (pair: Pair): boolean | undefined => {
        const before = space.budget.spent;
        const known = oracle?.(
            { ...pair, relation: endless === undefined ? 'weak' : 'branching' },
            Math.min(work, workPerPair),
        );
        work = Math.max(0, work - (space.budget.spent - before));
        return known;
    };

    const rounds: { challenge: Challenge; reply: Reply; next: Pair }[] = [];
    let pair = start;
    let last = attacker.winningChallenge(pair);
    for (;;) {
        const round = repliesTo(answers, pair, last)
            .all()
            .map((reply) => {
                const pairs = pairsAfter(space, pair, last, reply);
                return { challenge: last, reply, pairs, next: weakest(attacker, pairs) };
            })
            .sort((a, b) => attacker.rank(b.next) - attacker.rank(a.next))
            .find(
                ({ pairs, next }) =>
                    attacker.rank(next) !== HOPELESS && pairs.every((each) => bisimilar(each) !== false),
            );
        if (!round) break;
        rounds.push(round);
        last = attacker.winningChallenge((pair = round.next));
    }

    const accepted = (reply: Reply): boolean => bisimilar(pairsAfter(space, pair, last, reply)[0]) === true;
    const weak =
        oracle &&
        endless === undefined &&
        answers.to(pair[opposite(last.side)], space.action(last.transition), 'weak-or-stay').find(accepted);
    const length = rounds.reduce((sum, { reply }) => sum + transitionsOf(reply).length + 3, 4);
    const print = new PlayPrinter(semantics, sides, space, length, endless);
    const opening = print.position(start);
    const told = rounds.map(({ challenge, reply, next }, i): Round => {
        const from = i === 0 ? start : rounds[i - 1].next;
        const move = print.challenge(from, challenge);
        const { steps, ...rest } = print.answer(from, opposite(challenge.side), reply);
        return { challenge: move, answer: steps, ...rest, next: print.position(next) };
    });
    return {
        kind: 'play',
        start: opening,
        rounds: told,
        last: print.challenge(pair, last),
        hopeless: repliesTo(answers, pair, last).at(0) !== undefined,
        ...(weak && { weakAnswer: print.answer(pair, opposite(last.side), weak) }),
    };
}

/** Each side is told in the order of its own text. A state must be reached by a step before it is shown. */
class PlayPrinter {
    private readonly narrators: Readonly<Record<Side, Narrator>>;

    constructor(
        semantics: Semantics,
        { written }: Sides,
        private readonly space: Space,
        states: number,
        private readonly endless: Action | undefined,
    ) {
        const [left, right] = SIDES.map((side) => new Narrator(semantics, written?.[side], states));
        this.narrators = { left, right };
    }

    position({ relation, left, right }: Pair): Position {
        const played = this.endless === undefined ? relation : 'divergence-preserving-branching';
        return { relation: played, left: this.state('left', left), right: this.state('right', right) };
    }

    challenge(pair: Pair, { side, transition }: Challenge): SideStep {
        const [step] = this.steps(side, pair[side], [transition]);
        return step ? { side, ...step } : { side, action: 'tau', target: this.state(side, pair[side]), forever: true };
    }

    answer(pair: Pair, side: Side, reply: Reply): NonNullable<PlayEvidence['weakAnswer']> {
        const answerSteps = this.steps(side, pair[side], transitionsOf(reply));
        return { steps: answerSteps.map(({ action }) => action), answerSteps, reached: this.state(side, reply.target) };
    }

    private state(side: Side, state: State): string {
        return this.narrators[side].show(this.space.term!(state));
    }

    /** The loop that stands for a divergence is no step. */
    private steps(side: Side, start: State, transitions: readonly number[]): TraceStep[] {
        const { space } = this;
        return transitions.flatMap((transition, i) => {
            if (space.action(transition) === this.endless) return [];
            const source = i === 0 ? start : space.target(transitions[i - 1]);
            return this.narrators[side].step(space.term!(source), arrowOf(space, transition));
        });
    }
}
