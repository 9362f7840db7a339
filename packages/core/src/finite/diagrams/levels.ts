/** The components of a network as the levels of a decision diagram. */
import type { Budget } from '../../support/budget.js';
import { atFaceValue, OPEN, type Lts, type State } from '../lts/lts.js';
import { copiesIn, type Pool } from '../lts/pool.js';
import { MAX_LEVELS, type Diagrams, type Effect, type Move, type Steps } from './diagrams.js';

export interface Level {
    readonly lts: Lts;
    readonly initial: State;
}

/** A node has a place for each state of its component. */
export const MAX_WIDTH = 4096;

export function fitsDiagrams(components: readonly Pool[]): boolean {
    const levels = components.reduce((sum, pool) => sum + copiesIn(pool), 0);
    return levels <= MAX_LEVELS && components.every(({ lts }) => lts.states <= MAX_WIDTH);
}

/** None of them may have an open state. */
export function levelsOf(components: readonly Pool[]): Level[] {
    return components.flatMap(({ lts, initial }) =>
        [...initial].flatMap(([state, copies]) =>
            Array.from({ length: copies }, () => ({ lts: atFaceValue(lts), initial: state })),
        ),
    );
}

/** The steps that a component takes `alone`, and the `handshakes` of two. */
export function stepsOf(
    diagrams: Diagrams,
    systems: readonly Lts[],
    { alone, handshakes }: { alone: (action: number) => boolean; handshakes: (action: number) => boolean },
    budget: Budget,
): Steps {
    const idle: Effect = { key: diagrams.newKey(), level: -1, targets: [] };
    const users = new Map<number, Set<number>>();
    systems.forEach(({ actions }, level) => {
        for (const action of actions)
            if (action > OPEN && handshakes(action))
                users.set(action, (users.get(action) ?? new Set<number>()).add(level));
    });
    const effects = new Map<string, Effect>();
    const effectOf = (level: number, actions: ReadonlySet<number>): Effect => {
        const name = `${level} ${[...actions].sort().join()}`;
        if (!effects.has(name)) {
            const targets = Array.from({ length: systems[level].states }, (): State[] | undefined => undefined);
            forEachTransition(systems[level], budget, (source, action, target) => {
                if (actions.has(action) && !targets[source]?.includes(target)) (targets[source] ??= []).push(target);
            });
            effects.set(name, { key: diagrams.newKey(), level, targets });
        }
        return effects.get(name)!;
    };
    const moves = systems.map((lts, level) => {
        const own = Array.from({ length: lts.states }, (): Move[] => []);
        // All the handshakes with one partner that take this component the same way are one move.
        const joint = new Map<string, { source: State; target: State; partner: number; actions: Set<number> }>();
        forEachTransition(lts, budget, (source, action, target) => {
            if (alone(action)) own[source].push({ target, effect: idle });
            for (const partner of users.get(action ^ 1) ?? []) {
                if (partner <= level) continue;
                const name = `${source} ${target} ${partner}`;
                if (!joint.has(name)) joint.set(name, { source, target, partner, actions: new Set() });
                joint.get(name)!.actions.add(action ^ 1);
                budget.tick();
            }
        });
        for (const { source, target, partner, actions } of joint.values())
            own[source].push({ target, effect: effectOf(partner, actions) });
        return own;
    });
    return { key: diagrams.newKey(), moves, starts: moves.map((own) => own.some(({ length }) => length > 0)), idle };
}

export function forEachTransition(
    { states, offsets, actions, targets }: Lts,
    budget: Budget,
    visit: (source: State, action: number, target: State) => void,
): void {
    budget.tick(1 + (actions.length >> 2));
    for (let state = 0; state < states; state++)
        for (let t = offsets[state]; t < offsets[state + 1]; t++) visit(state, actions[t], targets[t]);
}
