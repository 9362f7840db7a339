import { ints, mixed } from '../../support/arrays.js';
import type { Budget } from '../../support/budget.js';

export const MISSING = -1;

/** An operation, two operands and the result. */
const ENTRY = 4;
const MAX_LENGTH = ENTRY << 23;

/** The results of operations on two numbers. An operation is a positive number. A newer entry may push out an older. */
export class OperationCache {
    private entries: Int32Array = new Int32Array(ENTRY << 8);
    private stored = 0;

    constructor(private readonly budget: Budget) {}

    get bytes(): number {
        return this.entries.byteLength;
    }

    get(operation: number, a: number, b: number): number {
        const { entries } = this;
        const at = placeIn(entries, operation, a, b);
        return entries[at] === operation && entries[at + 1] === a && entries[at + 2] === b ? entries[at + 3] : MISSING;
    }

    set(operation: number, a: number, b: number, result: number): void {
        if (2 * ENTRY * ++this.stored > this.entries.length && this.entries.length < MAX_LENGTH) this.grow();
        put(this.entries, operation, a, b, result);
    }

    private grow(): void {
        const old = this.entries;
        const entries = ints(2 * old.length, this.budget);
        for (let at = 0; at < old.length; at += ENTRY)
            if (old[at] !== 0) put(entries, old[at], old[at + 1], old[at + 2], old[at + 3]);
        this.entries = entries;
    }
}

/** Nodes that were made together are asked about together, so they get neighbouring places in memory. */
function placeIn(entries: Int32Array, operation: number, a: number, b: number): number {
    return (mixed(mixed(0, operation), b) + ENTRY * a) & (entries.length - ENTRY);
}

function put(entries: Int32Array, operation: number, a: number, b: number, result: number): void {
    const at = placeIn(entries, operation, a, b);
    entries[at] = operation;
    entries[at + 1] = a;
    entries[at + 2] = b;
    entries[at + 3] = result;
}
