import { TAU } from '../../semantics/terms/actions.js';
import { ints } from '../../support/arrays.js';
import { Contradiction } from '../../support/contradiction.js';
import { SIDES } from '../../syntax/relations.js';
import { reversed, type State } from '../lts/lts.js';
import type { LtsSpace } from '../lts/space.js';
import type { Attacker } from './attacker.js';
import { Answers } from './replies.js';
import type { Challenge, Pair } from './rules.js';

/** The states of the block `parent` that get by taus within it to a step by `action` into the block `target`. */
interface Split {
    readonly parent: number;
    readonly action: number;
    readonly target: number;
    /** The blocks that there were when the target was chosen. */
    readonly then: number;
}

/**
 * The strategy for the branching game that a refinement gives, with no search among pairs. Block n is made by the nth
 * split, and a pair ranks by the split that parted it. The able state walks to the step that the other lacks. An answer
 * either stays unable in the block, or passes a state that was parted from the challenger's earlier.
 */
export class SplitAttacker implements Attacker {
    readonly answers: Answers;
    private readonly blockOf: Int32Array;
    private readonly splits: (Split | undefined)[] = [undefined];

    /** It refines until the two states are apart, if they ever are. */
    constructor(
        private readonly space: LtsSpace,
        p: State,
        q: State,
    ) {
        const { lts, budget } = space;
        this.answers = new Answers(space);
        const blockOf = (this.blockOf = ints(lts.states, budget));
        const { offsets, actions, targets: sources } = reversed(lts, budget);
        const members = [Array.from(blockOf.keys())];
        const split = (able: Set<State>, found: Split): void => {
            for (const state of able) {
                budget.tick(offsets[state + 1] - offsets[state] + 1);
                for (let t = offsets[state]; t < offsets[state + 1] && actions[t] === TAU; t++)
                    if (blockOf[sources[t]] === found.parent) able.add(sources[t]);
            }
            if (able.size === members[found.parent].length) return;
            budget.tick(members[found.parent].length >> 2);
            for (const state of able) blockOf[state] = members.length;
            members[found.parent] = members[found.parent].filter((state) => !able.has(state));
            members.push([...able]);
            this.splits.push(found);
        };
        for (let before = 0; members.length > before && blockOf[p] === blockOf[q];) {
            before = members.length;
            for (let target = 0; target < members.length && blockOf[p] === blockOf[q]; target++) {
                const byAction = new Map<number, State[]>();
                for (const state of members[target]) {
                    budget.tick(offsets[state + 1] - offsets[state] + 1);
                    for (let t = offsets[state]; t < offsets[state + 1]; t++) {
                        if (actions[t] === TAU && blockOf[sources[t]] === target) continue;
                        if (!byAction.get(actions[t])?.push(sources[t])) byAction.set(actions[t], [sources[t]]);
                    }
                }
                const then = members.length;
                for (const [action, states] of byAction) {
                    const byBlock = new Map<number, Set<State>>();
                    for (const state of states)
                        byBlock.set(blockOf[state], (byBlock.get(blockOf[state]) ?? new Set<State>()).add(state));
                    for (const [parent, able] of byBlock) split(able, { parent, action, target, then });
                }
            }
        }
    }

    rank({ left, right }: Pair): number {
        let rank = Infinity;
        for (let [a, b] = [this.blockOf[left], this.blockOf[right]]; a !== b; a = this.splits[a]!.parent) {
            if (a < b) [a, b] = [b, a];
            rank = a;
        }
        return rank;
    }

    winningChallenge(pair: Pair): Challenge {
        const { space } = this;
        const rank = this.rank(pair);
        const { parent, action, target, then } = this.splits[rank]!;
        const side = SIDES.find((each) => this.blockAmong(rank + 1, pair[each]) === rank)!;
        // For each state on the way, the first step towards it.
        const firsts = new Map<State, number | undefined>([[pair[side], undefined]]);
        for (const [state, first] of firsts) {
            space.budget.tick(space.end(state) - space.first(state) + 1);
            for (let t = space.first(state); t < space.end(state); t++) {
                const next = space.target(t);
                if (space.action(t) === action && this.blockAmong(then, next) === target)
                    return { side, transition: first ?? t };
                if (space.action(t) === TAU && this.blockAmong(rank, next) === parent && !firsts.has(next))
                    firsts.set(next, first ?? t);
            }
        }
        throw new Contradiction('a state lacks the step by which it was split off');
    }

    /** The block of a state when there were so many. */
    private blockAmong(blocks: number, state: State): number {
        let block = this.blockOf[state];
        while (block >= blocks) block = this.splits[block]!.parent;
        return block;
    }
}
