import type { Semantics } from '../../semantics/semantics.js';
import { Undecided } from '../../support/budget.js';

/** Looks for evidence once a verdict is in, at no cost to the verdict's budget. Nothing if that runs out. */
export function aside<T>({ budget }: Semantics, find: () => T, work?: number): T | undefined {
    const result = budget.apart({ seconds: budget.limits.seconds / 3, work }, find);
    return result instanceof Undecided ? undefined : result;
}

/** Explaining a verdict has this long, on top of what the verdict took. */
const EXPLAINING_SECONDS = 10;

/** The same, for all that is told of one verdict. It has no longer than the verdict could have taken. */
export function afterwards<T>(
    { budget }: Semantics,
    find: () => T,
    work?: number,
    seconds: number = EXPLAINING_SECONDS,
): T | undefined {
    const found = budget.apart({ seconds: Math.min(Math.max(budget.limits.seconds, 1), seconds), work }, find);
    return found instanceof Undecided ? undefined : found;
}
