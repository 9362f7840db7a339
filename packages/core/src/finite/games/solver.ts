import { cutShort } from '../../support/budget.js';
import { opposite, RELATION_NAMES } from '../../syntax/relations.js';
import type { Attacker } from './attacker.js';
import type { Answers } from './replies.js';
import { challengesAt, pairsAfter, repliesTo, type Challenge, type Pair } from './rules.js';
import { EXHAUSTED, SAFE, SafetyGame, USELESS } from './safety-game.js';

/** What is known beforehand. */
export interface Hints {
    /** The pair is related. */
    safe?(pair: Pair): boolean;
    /** The pair is not related, and the attacker knows how to go on from it. */
    hopeless?(pair: Pair): boolean;
    /** The challenge is of no use: it has an answer that leads to a related pair, or more than can be listed. */
    idle?(pair: Pair, challenge: Challenge): boolean;
}

/**
 * The patience for a game on processes that spawn. Each answer may be refuted in its turn, so an endless tau closure
 * would take all the work from the deeper positions, unless it is cut much sooner than in other searches.
 */
export function patienceInPlay(patience: number): number {
    return 2 * Math.sqrt(patience);
}

/** The rank of a hopeless pair. */
export const HOPELESS = 0;

/** In place of a relation: the defender needs both of two positions, as after a branching answer. */
const BOTH = -1;

/** Any relation's game as its clauses give it, on a space that may be infinite, with the attacker's strategy. */
export class Solver extends SafetyGame implements Attacker {
    /** Some challenge was let pass because its answers could not all be listed. */
    private cut = false;

    constructor(
        readonly answers: Answers,
        private readonly hints: Hints = {},
    ) {
        super(answers.space.budget);
    }

    /** One of these pairs that the attacker wins; or nothing if they are all related, or last for `rounds`. */
    refute(pairs: readonly Pair[], rounds?: number): Pair | undefined {
        const lost = this.latch.guard(() => this.firstLost(pairs.map(this.place), rounds));
        if (lost < 0 && this.cut) throw cutShort();
        return pairs[lost];
    }

    /** After the winning challenge, each answer allows a pair of lower rank. Infinity if no win is known. */
    rank(pair: Pair): number {
        const position = this.latch.guard(() => this.place(pair));
        return position === USELESS ? HOPELESS : (position !== SAFE && this.rankOf(position)) || Infinity;
    }

    /** For a pair whose rank is finite and not `HOPELESS`. */
    winningChallenge(pair: Pair): Challenge {
        return decoded(this.winnerAt(this.latch.guard(() => this.place(pair))));
    }

    protected open(position: number): void {
        if (this.positions.words[3 * position] === BOTH) {
            this.undertake(position, 1);
            return this.undertake(position, 2);
        }
        const pair = this.pair(position);
        for (const challenge of challengesAt(this.answers.space, pair)) {
            if (this.rankOf(position) > 0) return;
            const harmless = this.hints.idle?.(pair, challenge) || this.canCopy(pair, challenge);
            if (!harmless) this.undertake(position, encoded(challenge));
        }
    }

    protected answer(position: number, word: number, index: number): number {
        const { words } = this.positions;
        if (words[3 * position] === BOTH) return index === 0 ? words[3 * position + word] : EXHAUSTED;
        const [pair, challenge] = [this.pair(position), decoded(word)];
        const replies = repliesTo(this.answers, pair, challenge);
        const reply = replies.at(index);
        if (!reply) {
            this.cut ||= replies.cut;
            return replies.cut ? SAFE : EXHAUSTED;
        }
        const [after, before = SAFE] = pairsAfter(this.answers.space, pair, challenge, reply).map(this.place);
        if (after === USELESS || before === USELESS) return USELESS;
        return before === SAFE ? after : after === SAFE ? before : this.position(BOTH, after, before);
    }

    /** Every relation is reflexive, so a short answer that copies the challenge is best. */
    private canCopy(pair: Pair, challenge: Challenge): boolean {
        if (pair.relation === 'branching') return false;
        const { space } = this.answers;
        const replies = repliesTo(this.answers, pair, challenge);
        const [target, defender] = [space.target(challenge.transition), pair[opposite(challenge.side)]];
        replies.at(space.end(defender) - space.first(defender) - 1);
        space.budget.tick(replies.found.length >> 4);
        return replies.found.some((reply) => reply.target === target);
    }

    private readonly place = (pair: Pair): number => {
        if (pair.left === pair.right) return SAFE;
        if (this.hints.hopeless?.(pair)) return USELESS;
        if (this.hints.safe?.(pair)) return SAFE;
        const position = this.position(RELATION_NAMES.indexOf(pair.relation), pair.left, pair.right);
        if (position + 1 === this.positions.size) this.budget.admit(position + 1);
        return position;
    };

    private pair(position: number): Pair {
        const { words } = this.positions;
        return {
            relation: RELATION_NAMES[words[3 * position]],
            left: words[3 * position + 1],
            right: words[3 * position + 2],
        };
    }
}

/** The attacker makes no challenge before it has listed all the answers. `onCut` is told of each that it cannot. */
export function wary(answers: Answers, onCut?: () => void): Hints {
    return {
        idle: (pair, challenge) => {
            const replies = repliesTo(answers, pair, challenge);
            replies.all();
            if (replies.cut) onCut?.();
            return replies.cut;
        },
    };
}

function encoded({ side, transition }: Challenge): number {
    return side === 'left' ? transition : ~transition;
}

function decoded(word: number): Challenge {
    return word >= 0 ? { side: 'left', transition: word } : { side: 'right', transition: ~word };
}
