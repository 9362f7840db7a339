import { PASSES } from '../../claims/scheduler.js';
import { weakest } from '../../finite/games/attacker.js';
import { transitionsOf, type Reply } from '../../finite/games/replies.js';
import { challengesAt, pairsAfter, repliesTo, type Challenge, type Pair } from '../../finite/games/rules.js';
import type { State } from '../../finite/lts/lts.js';
import { LtsSpace } from '../../finite/lts/space.js';
import { minimise } from '../../finite/refinement/classes.js';
import { Undecided } from '../../support/budget.js';
import { Contradiction } from '../../support/contradiction.js';
import { unrefuted, type Arena } from '../evidence/arena.js';
import { leastAttacks } from '../evidence/attacks.js';
import { Strata } from '../evidence/strata.js';
import type { Player } from './game-state.js';

/** Among this many of the shortest answers, the defender looks for one that wins at once, or holds out longest. */
const GLANCE = 50;
/** Where a pair has to be given to the provers, an opponent that is losing weighs only this many moves. */
const BRIEF_GLANCE = 6;
const WORK_TO_REFUTE = 2_000_000;

/**
 * If it is the `favourite`, it never loses. Otherwise it makes the win as hard as it can, and takes over at the user's
 * first mistake: always in a finite system, and elsewhere if a brief try shows the mistake.
 */
export class Opponent {
    private levels?: { readonly strata: Strata; readonly image: (state: State) => State };
    private readonly listed: LtsSpace | undefined;
    private readonly assessed = new Map<string, Player | undefined>();

    constructor(
        private readonly arena: Arena,
        private readonly favourite: boolean,
        /** Whether a round has begun at a pair. */
        private readonly seen: (pair: Pair) => boolean,
    ) {
        const { space } = arena.solver.answers;
        this.listed = space instanceof LtsSpace ? space : undefined;
    }

    /** Who can force a win, if that is quick to tell. */
    leaderAt(pair: Pair): Player | undefined {
        const key = `${pair.relation} ${pair.left} ${pair.right}`;
        if (!this.assessed.has(key)) {
            const related = this.arena.oracle(pair, PASSES[0]);
            this.assessed.set(key, related === undefined ? undefined : related ? 'defender' : 'attacker');
        }
        return this.assessed.get(key);
    }

    challenge(pair: Pair): Challenge {
        if (this.favourite) return this.winningChallenge(pair);
        if (this.leaderAt(pair) !== 'attacker') return this.trap(pair);
        const { budget } = this.arena.solver.answers.space;
        const work = this.listed ? Infinity : WORK_TO_REFUTE;
        const winning = budget.attempt({ work }, () => this.winningChallenge(pair));
        return winning instanceof Undecided ? this.trap(pair) : winning;
    }

    /** After a branching answer. */
    pick(pairs: readonly Pair[]): Pair {
        const { solver } = this.arena;
        if (this.favourite) return weakest(solver, pairs);
        const won = pairs.filter((pair) => this.leaderAt(pair) === 'attacker');
        if (won.length === 0) return pairs.find((pair) => !this.seen(pair)) ?? pairs[0];
        return this.listed ? weakest(solver, won) : won[0];
    }

    /** The challenge must have an answer. */
    answer(pair: Pair, challenge: Challenge): Reply {
        const { solver, oracle } = this.arena;
        const { space } = solver.answers;
        const replies = repliesTo(solver.answers, pair, challenge);
        const after = (reply: Reply): Pair[] => pairsAfter(space, pair, challenge, reply);
        replies.at(GLANCE);
        const repeating = replies.found.slice(0, GLANCE).find((reply) => after(reply).every(this.seen));
        if (repeating) return repeating;
        if (!this.favourite) {
            const isSafe = (reply: Reply): boolean => after(reply).every((next) => this.leaderAt(next) === 'defender');
            const weighed = replies.found.slice(0, this.listed ? GLANCE : BRIEF_GLANCE);
            const safe = this.listed ? replies.find(isSafe) : weighed.find(isSafe);
            return safe ?? best(weighed, (reply) => Math.min(...after(reply).map((next) => this.endurance(next))));
        }
        for (const work of PASSES) {
            const reply = replies.find((next) => after(next).every((reached) => oracle(reached, work)));
            if (reply) return reply;
            space.budget.tick(GLANCE);
        }
        if (this.listed) throw new Contradiction('related states have a challenge with no answer');
        throw new Undecided('the defender cannot prove any of its answers right');
    }

    /** At a pair that is not related. Each challenge lowers a measure, so that no position comes again. */
    private winningChallenge(pair: Pair): Challenge {
        const { solver, oracle } = this.arena;
        const weak = pair.relation !== 'strong';
        if (this.listed && !oracle({ ...pair, relation: weak ? 'weak' : 'strong' }, Infinity)) {
            return this.descend(this.listed, pair);
        }
        if (!solver.refute([pair])) throw unrefuted();
        return solver.winningChallenge(pair);
    }

    /** At a pair that is related: the challenge with the most wrong answers, of those that do not end the game. */
    private trap(pair: Pair): Challenge {
        const { answers } = this.arena.solver;
        const most = this.listed ? GLANCE : BRIEF_GLANCE;
        return best(challengesAt(answers.space, pair).slice(0, most), (challenge) => {
            const replies = repliesTo(answers, pair, challenge);
            replies.at(most);
            const outcomes = replies.found
                .slice(0, most)
                .map((reply) => pairsAfter(answers.space, pair, challenge, reply));
            const isWrong = (pairs: Pair[]): boolean =>
                this.listed !== undefined && pairs.some((next) => this.leaderAt(next) === 'attacker');
            const goesOn = !outcomes.some((pairs) => pairs.every(this.seen));
            return Number(goesOn) + outcomes.filter(isWrong).length / (outcomes.length + 1);
        });
    }

    /** About how many rounds the attacker needs from a pair. */
    private endurance(pair: Pair): number {
        if (!this.listed) return Number(this.leaderAt(pair) !== 'attacker');
        const { strata, image } = this.levelsOf(this.listed, pair);
        return strata.depth(image(pair.left), image(pair.right));
    }

    /**
     * The first step of the shortest move that shows the states to be apart at their least level. Whatever the answer,
     * the level falls, or else the rest of that move still shows it. Every finer relation allows fewer answers.
     */
    private descend(space: LtsSpace, pair: Pair): Challenge {
        const { strata, image } = this.levelsOf(space, pair);
        const { side, steps } = leastAttacks(this.arena.solver.answers, strata, pair.relation !== 'strong', pair, image)
            .map(({ side, move }) => ({ side, steps: transitionsOf(move) }))
            .reduce((best, attack) => (attack.steps.length < best.steps.length ? attack : best));
        return { side, transition: steps[0] };
    }

    private levelsOf({ lts: whole, budget }: LtsSpace, { relation }: Pair): NonNullable<Opponent['levels']> {
        if (!this.levels) {
            const weak = relation !== 'strong';
            const { lts, partition } = minimise(whole, weak ? 'branching' : 'strong', budget);
            this.levels = { strata: new Strata(lts, weak, budget), image: (state) => partition.blockOf[state] };
        }
        return this.levels;
    }
}

/** The first of those with the highest score. */
export function best<T>(options: readonly T[], score: (option: T) => number): T {
    const scores = options.map(score);
    return options[scores.indexOf(Math.max(...scores))];
}
