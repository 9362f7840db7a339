import type { PartialLts, State } from './lts.js';

/** Interchangeable copies of one component. Often there is just one. */
export interface Pool {
    readonly lts: PartialLts;
    /** How many copies start in each state. */
    readonly initial: ReadonlyMap<State, number>;
}

export function copiesIn({ initial }: Pool): number {
    let copies = 0;
    for (const count of initial.values()) copies += count;
    return copies;
}
