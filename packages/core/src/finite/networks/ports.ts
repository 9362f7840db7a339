import { mixed } from '../../support/arrays.js';
import type { Budget } from '../../support/budget.js';
import { renamed } from '../lts/lts.js';
import type { Pool } from '../lts/pool.js';
import { BLOCKED } from './network.js';

/**
 * If two restricted actions label the very same transitions in every component, their partners cannot tell which of
 * them they meet. So one of the two ports serves for both, and the product stays as it is. Clients that differ only in
 * their ports to a server become copies of each other. Nothing if there are no such actions.
 */
export function withPortsShared(
    components: readonly Pool[],
    outside: readonly number[],
    budget: Budget,
): Pool[] | undefined {
    // An action that is dropped has an entry with no image.
    const images = new Map<number, number | undefined>();
    // A port takes part in one change only, as a change to one of its actions outdates what is known of it.
    const changed = new Set<number>();
    for (const alike of indistinguishable(components, outside, budget)) {
        const free = alike.filter((action) => !changed.has(action >> 1));
        const [kept, ...others] = new Map(free.map((action) => [action >> 1, action])).values();
        for (const action of others) {
            images.set(action, undefined).set(action ^ 1, kept ^ 1);
            changed.add(action >> 1).add(kept >> 1);
        }
    }
    if (images.size === 0) return undefined;
    const imageOf = (action: number): number | undefined => (images.has(action) ? images.get(action) : action);
    return components.map(({ lts, initial }) => ({ lts: renamed(lts, imageOf, budget), initial }));
}

/** Groups of restricted actions that have the same transitions. */
function indistinguishable(components: readonly Pool[], outside: readonly number[], budget: Budget): number[][] {
    const each = (visit: (action: number, component: number, source: number, target: number) => void): void =>
        components.forEach(({ lts: { states, offsets, actions, targets } }, index) => {
            budget.tick(actions.length >> 3);
            for (let state = 0; state < states; state++)
                for (let t = offsets[state]; t < offsets[state + 1]; t++)
                    if (outside[actions[t]] === BLOCKED) visit(actions[t], index, state, targets[t]);
        });
    const hashes = new Int32Array(outside.length);
    each((action, index, source, target) => (hashes[action] += mixed(mixed(mixed(1, index), source), target)));
    const counts = new Map<number, number>();
    for (const hash of hashes) counts.set(hash, (counts.get(hash) ?? 0) + 1);
    const transitions = new Map<number, string[]>();
    each((action, index, source, target) => {
        if (counts.get(hashes[action]) === 1) return;
        const transition = `${index} ${source} ${target}`;
        if (!transitions.get(action)?.push(transition)) transitions.set(action, [transition]);
    });
    const groups = new Map<string, number[]>();
    for (const [action, list] of transitions) {
        const key = list.sort().join();
        if (!groups.get(key)?.push(action)) groups.set(key, [action]);
    }
    return [...groups.values()];
}
