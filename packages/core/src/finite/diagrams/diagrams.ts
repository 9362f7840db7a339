import { Undecided, type Budget } from '../../support/budget.js';
import { VectorTable } from '../../support/vectors.js';
import { MISSING, OperationCache } from './cache.js';

/** A set of vectors, from some level down. Within a level, equal sets have equal numbers. */
export type Diagram = number;

export const EMPTY: Diagram = 0;
/** Below the last level: the set of the empty vector. */
const UNIT: Diagram = 1;

/** The operations recur once for each level. */
export const MAX_LEVELS = 256;

/** What a step does below the level at which it starts: it moves one more component, or with no such level none. */
export interface Effect {
    /** It owns this key of the cache, and the next. */
    readonly key: number;
    readonly level: number;
    /** Where each value of that level may go. A value that cannot move has no entry. */
    readonly targets: readonly (readonly number[] | undefined)[];
}

export interface Move {
    readonly target: number;
    readonly effect: Effect;
}

/** A relation on vectors, each of whose steps changes one level or two. */
export interface Steps {
    readonly key: number;
    /** By the upper level, and the value there. */
    readonly moves: readonly (readonly (readonly Move[])[])[];
    /** Whether a level has any move. */
    readonly starts: readonly boolean[];
    readonly idle: Effect;
}

const [UNION, DIFFERENCE] = [1, 2];
const NO_EFFECT: Effect = { key: 3, level: -1, targets: [] };
const NOWHERE: readonly number[] = [];
const FIRST_KEY = 5;

/**
 * Multi-valued decision diagrams, in which no level is skipped. Nodes are never freed. Only finished results are
 * stored, so an operation that was interrupted can be asked for again, and finds much of its work done.
 */
export class Diagrams {
    /** The set of all vectors. */
    readonly all: Diagram;
    private readonly tables: VectorTable[];
    /** The node that is being made at each level. An operation calls only on those of the level below. */
    private readonly drafts: Int32Array[];
    /** The values of each draft whose moves `saturate` has yet to take. */
    private readonly due: Uint8Array[];
    private readonly cache: OperationCache;
    private keys = FIRST_KEY;

    constructor(
        sizes: readonly number[],
        private readonly budget: Budget,
    ) {
        this.cache = new OperationCache(budget);
        this.tables = sizes.map((size) => new VectorTable(size, budget));
        this.drafts = sizes.map((size) => new Int32Array(size));
        this.due = sizes.map((size) => new Uint8Array(size));
        this.tables.forEach((table, level) => table.number(this.drafts[level]));
        this.all = this.tables.reduceRight((below, table, level) => table.number(this.drafts[level].fill(below)), UNIT);
    }

    get nodes(): number {
        return this.tables.reduce((sum, { size }) => sum + size, 0);
    }

    get bytes(): number {
        return this.tables.reduce((sum, { size, width }) => sum + 4 * size * (width + 4), this.cache.bytes);
    }

    /** For an `Effect` or for `Steps`. */
    newKey(): number {
        if (this.keys * MAX_LEVELS >= 2 ** 30) throw new Undecided('there are too many kinds of step');
        return (this.keys += 2) - 2;
    }

    singleton(vector: readonly number[]): Diagram {
        return this.tables.reduceRight((below, table, level) => {
            const draft = this.drafts[level].fill(EMPTY);
            draft[vector[level]] = below;
            return table.number(draft);
        }, UNIT);
    }

    count(set: Diagram): number {
        return this.counted(0, [set]);
    }

    /** The size of the largest node in the making. After an interrupted closure, that tells how far it has got. */
    largestDraft(): number {
        const sizes = this.tables.map(() => new Map<Diagram, number>());
        return Math.max(...this.drafts.map((draft, level) => this.counted(level + 1, draft, sizes)));
    }

    private counted(
        level: number,
        nodes: Iterable<Diagram>,
        sizes = this.tables.map(() => new Map<Diagram, number>()),
    ): number {
        let sum = 0;
        for (const node of nodes) {
            if (node === EMPTY) continue;
            let size = level === this.tables.length ? 1 : sizes[level].get(node);
            if (size === undefined) {
                const { words, width } = this.tables[level];
                this.budget.tick(1 + (width >> 3));
                size = this.counted(level + 1, words.subarray(node * width, (node + 1) * width), sizes);
                sizes[level].set(node, size);
            }
            sum += size;
        }
        return sum;
    }

    intersection(a: Diagram, b: Diagram): Diagram {
        return this.apply(0, NO_EFFECT, a, b, undefined);
    }

    difference(a: Diagram, b: Diagram, level: number = 0): Diagram {
        if (a === EMPTY || a === b) return EMPTY;
        if (b === EMPTY) return a;
        const known = this.recall(DIFFERENCE, level, a, b);
        if (known !== MISSING) return known;
        const { words, width } = this.tables[level];
        const draft = this.drafts[level];
        for (let i = 0; i < width; i++)
            draft[i] = this.difference(words[a * width + i], words[b * width + i], level + 1);
        return this.remember(DIFFERENCE, level, a, b, this.node(level));
    }

    /** Where one step leads from a set, within another. */
    image(steps: Steps, set: Diagram, within: Diagram, level: number = 0): Diagram {
        if (set === EMPTY || within === EMPTY || level === this.tables.length) return EMPTY;
        const known = this.recall(steps.key, level, set, within);
        if (known !== MISSING) return known;
        const { words, width } = this.tables[level];
        const draft = this.drafts[level];
        for (let i = 0; i < width; i++)
            draft[i] = this.image(steps, words[set * width + i], words[within * width + i], level + 1);
        for (let i = 0; i < width; i++) {
            const from = words[set * width + i];
            if (from === EMPTY) continue;
            for (const { target, effect } of steps.moves[level][i]) {
                const reached = this.apply(level + 1, effect, from, words[within * width + target], undefined);
                draft[target] = this.union(draft[target], reached, level + 1);
            }
        }
        return this.remember(steps.key, level, set, within, this.node(level));
    }

    /** Where any number of steps lead from a set, without leaving another. */
    closure(steps: Steps, set: Diagram, within: Diagram): Diagram {
        return this.apply(0, steps.idle, set, within, steps);
    }

    /**
     * The image of a set under an effect, within another. With `steps`, each node is closed under those that start at
     * its level as soon as it is made, which is saturation: the diagrams on the way stay near the size of the last.
     */
    private apply(level: number, effect: Effect, set: Diagram, within: Diagram, steps: Steps | undefined): Diagram {
        if (set === EMPTY || within === EMPTY) return EMPTY;
        if (level > effect.level) {
            if (set === within) return set;
            effect = steps ? steps.idle : NO_EFFECT;
        }
        const key = steps ? effect.key + 1 : effect.key;
        const known = this.recall(key, level, set, within);
        if (known !== MISSING) return known;
        const { words, width } = this.tables[level];
        const draft = this.drafts[level].fill(EMPTY);
        for (let i = 0; i < width; i++) {
            const from = words[set * width + i];
            if (from === EMPTY) continue;
            if (level !== effect.level) {
                draft[i] = this.apply(level + 1, effect, from, words[within * width + i], steps);
                continue;
            }
            for (const target of effect.targets[i] ?? NOWHERE) {
                const reached = this.apply(level + 1, effect, from, words[within * width + target], steps);
                draft[target] = this.union(draft[target], reached, level + 1);
            }
        }
        return this.remember(key, level, set, within, steps ? this.closed(level, steps, within) : this.node(level));
    }

    /** The draft, saturated. Many effects lead to the same draft, which is saturated only once. */
    private closed(level: number, steps: Steps, within: Diagram): Diagram {
        const key = steps.idle.key + 1;
        const open = this.node(level);
        if (open === EMPTY || open === within || !steps.starts[level]) return open;
        const known = this.recall(key, level, open, within);
        if (known !== MISSING) return known;
        this.saturate(level, steps, within);
        const closed = this.remember(key, level, open, within, this.node(level));
        return closed === open ? closed : this.remember(key, level, closed, within, closed);
    }

    /** The least value that is due goes first. As states are numbered from the root, a loop settles before its exits. */
    private saturate(level: number, steps: Steps, within: Diagram): void {
        const { words, width } = this.tables[level];
        const draft = this.drafts[level];
        const moves = steps.moves[level];
        const due = this.due[level];
        for (let i = 0; i < width; i++) due[i] = draft[i] === EMPTY ? 0 : 1;
        for (let next = 0; next < width;) {
            const source = next++;
            if (due[source] === 0) continue;
            due[source] = 0;
            this.budget.tick(1 + (moves[source].length >> 2));
            for (const { target, effect } of moves[source]) {
                const room = words[within * width + target];
                if (draft[target] === room) continue;
                const reached = this.apply(level + 1, effect, draft[source], room, steps);
                const grown = this.union(draft[target], reached, level + 1);
                if (grown === draft[target]) continue;
                draft[target] = grown;
                due[target] = 1;
                next = Math.min(next, target);
            }
        }
    }

    union(first: Diagram, second: Diagram, level: number = 0): Diagram {
        if (first === second || second === EMPTY) return first;
        if (first === EMPTY) return second;
        const a = Math.min(first, second);
        const b = Math.max(first, second);
        const known = this.recall(UNION, level, a, b);
        if (known !== MISSING) return known;
        const { words, width } = this.tables[level];
        const draft = this.drafts[level];
        for (let i = 0; i < width; i++) {
            const ours = words[a * width + i];
            const theirs = words[b * width + i];
            // Most places are empty, and are spared the call.
            draft[i] = theirs === EMPTY ? ours : this.union(ours, theirs, level + 1);
        }
        return this.remember(UNION, level, a, b, this.node(level));
    }

    private recall(key: number, level: number, a: Diagram, b: Diagram): Diagram {
        return this.cache.get(key * MAX_LEVELS + level, a, b);
    }

    private remember(key: number, level: number, a: Diagram, b: Diagram, result: Diagram): Diagram {
        this.cache.set(key * MAX_LEVELS + level, a, b, result);
        return result;
    }

    /** The draft of a level as a node. */
    private node(level: number): Diagram {
        const table = this.tables[level];
        this.budget.tick(2 + (table.width >> 3));
        return table.number(this.drafts[level]);
    }
}
