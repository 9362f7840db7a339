import type { Tuning } from '../../support/tuning.js';
import { copiesIn, type Pool } from '../lts/pool.js';

export interface Pooled extends Pool {
    /** The index of the component whose system the pool has. */
    readonly first: number;
}

const FEW = 3;

/**
 * Joins the components that have the same states, and differ at most in where they start. `identities` gives, for
 * some components, a key for each of their states: states with one key must be interchangeable in the network.
 */
export function pooled(
    components: readonly Pool[],
    identities: (indices: readonly number[]) => readonly (readonly (string | number)[])[],
): Pooled[] {
    const likeness = ({ lts }: Pool): string => `${lts.states} ${lts.actions.reduce((sum, a) => (sum + a * a) | 0, 0)}`;
    const pools: Pooled[] = [];
    for (const alike of groupedBy([...components.keys()], (index) => likeness(components[index]))) {
        const keys = alike.length > 1 ? identities(alike) : [[]];
        for (const same of groupedBy([...alike.keys()], (i) => keys[i].toSorted().join())) {
            const first = alike[same[0]];
            const stateWith = new Map(keys[same[0]].map((key, state) => [key, state]));
            const initial = new Map(components[first].initial);
            for (const i of same.slice(1)) {
                for (const [state, copies] of components[alike[i]].initial) {
                    const twin = stateWith.get(keys[i][state])!;
                    initial.set(twin, (initial.get(twin) ?? 0) + copies);
                }
            }
            pools.push({ lts: components[first].lts, initial, first });
        }
    }
    return pools;
}

/** The pool itself; or each of its copies alone, where counters would be long and save little. */
export function spread(pool: Pool, { pooledStates }: Tuning): Pool[] {
    if (pool.lts.states <= pooledStates || copiesIn(pool) > FEW) return [pool];
    const alone = (state: number): Pool => ({ lts: pool.lts, initial: new Map([[state, 1]]) });
    return [...pool.initial].flatMap(([state, copies]) => Array.from({ length: copies }, () => alone(state)));
}

function groupedBy<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
    const groups = new Map<string, T[]>();
    for (const item of items) {
        const key = keyOf(item);
        if (!groups.get(key)?.push(item)) groups.set(key, [item]);
    }
    return [...groups.values()];
}
