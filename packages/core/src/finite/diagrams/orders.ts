/** Orders of the levels. The work on a diagram can differ a thousandfold between them, and no one rule finds the best. */
import type { Budget } from '../../support/budget.js';
import { OPEN } from '../lts/lts.js';
import { forEachTransition, type Level } from './levels.js';

/** How the components are connected. They are named by their indices. */
interface Contacts {
    /** Those with which each can synchronise. */
    readonly partners: readonly (readonly number[])[];
    /** Those of them that change its state. */
    readonly writers: readonly (readonly number[])[];
    /** For each pair, on how many ports both change: one that only reads another does not make their states depend. */
    readonly ties: readonly (readonly number[])[];
}

/**
 * Some orders that are worth a try, each from the top level down, and no two alike. Besides the one with narrow cuts,
 * there are those that tell clients from *stores*, such as variables, which never act alone and are smaller than a client.
 */
export function likelyOrders(
    components: readonly Level[],
    alone: (action: number) => boolean,
    budget: Budget,
): Level[][] {
    const { partners, writers, ties } = contactsOf(components, budget);
    const size = (index: number): number => components[index].lts.states;
    const isStore = components.map(
        ({ lts }, index) => partners[index].some((other) => size(other) > lts.states) && !lts.actions.some(alone),
    );
    const owners = writers.map((some) => (some.length === 1 && !isStore[some[0]] ? some[0] : undefined));
    const narrow = withNarrowCuts(ties);
    const orders = [narrow, narrow.toReversed()].flatMap((order) => {
        const clients = order.filter((index) => !isStore[index]);
        const stores = order.filter((index) => isStore[index]);
        const shared = stores.filter((store) => owners[store] === undefined);
        const owned = stores.filter((store) => owners[store] !== undefined);
        const paired = clients.flatMap((client) => [client, ...owned.filter((store) => owners[store] === client)]);
        return [order, [...clients, ...shared, ...owned], [...paired, ...shared], [...shared, ...paired]];
    });
    const distinct = new Map(orders.map((order) => [order.join(), order]));
    return [...distinct.values()].map((order) => order.map((index) => components[index]));
}

function contactsOf(components: readonly Level[], budget: Budget): Contacts {
    // For each component: its actions, and whether each can change its state.
    const uses = components.map(({ lts }) => {
        const changes = new Map<number, boolean>();
        forEachTransition(lts, budget, (source, action, target) => {
            if (action > OPEN) changes.set(action, source !== target || changes.get(action) === true);
        });
        return changes;
    });
    const users = new Map<number, number[]>();
    uses.forEach((changes, index) => {
        for (const action of changes.keys()) if (!users.get(action)?.push(index)) users.set(action, [index]);
    });
    const partners = components.map(() => new Set<number>());
    const writers = components.map(() => new Set<number>());
    const ties = components.map(() => components.map(() => 0));
    uses.forEach((changes, index) => {
        for (const [action, changed] of changes) {
            for (const other of users.get(action ^ 1) ?? []) {
                budget.tick();
                if (other === index) continue;
                partners[index].add(other);
                if (changed) writers[index].add(other);
                if (changed && uses[other].get(action ^ 1)) ties[index][other]++;
            }
        }
    });
    return { partners: partners.map((some) => [...some]), writers: writers.map((some) => [...some]), ties };
}

/** An order in which few ties cross any cut, found greedily. */
function withNarrowCuts(ties: Contacts['ties']): number[] {
    // By how much the cut grows if a component comes next.
    const growth = ties.map((row) => row.reduce((sum, tie) => sum + tie, 0));
    const waiting = new Set(ties.keys());
    const order: number[] = [];
    while (waiting.size > 0) {
        const next = [...waiting].reduce((best, each) => (growth[each] < growth[best] ? each : best));
        waiting.delete(next);
        order.push(next);
        ties[next].forEach((tie, other) => (growth[other] -= 2 * tie));
    }
    return order;
}
