import type { Answers } from './replies.js';
import type { Challenge, Pair } from './rules.js';

/** A strategy that wins. After its challenge, each answer allows a pair from which it is nearer to the end. */
export interface Attacker {
    readonly answers: Answers;
    /** It never rises along a play. Infinity if no win is known. */
    rank(pair: Pair): number;
    winningChallenge(pair: Pair): Challenge;
}

/** The first of least rank: the attacker's pick. */
export function weakest(attacker: Attacker, pairs: readonly Pair[]): Pair {
    return pairs.reduce((best, pair) => (attacker.rank(pair) < attacker.rank(best) ? pair : best));
}
