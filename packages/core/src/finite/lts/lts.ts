import { IntList, ints } from '../../support/arrays.js';
import type { Budget } from '../../support/budget.js';

/** States are numbered from 0. */
export type State = number;

/** No system has more states, so that a state and an action fit into one number. */
export const MAX_STATES = 2 ** 28;

/**
 * What is known of a labelled transition system. The transitions of state s are those from `offsets[s]` up to
 * `offsets[s + 1]`. A state may have more than are shown; a search that grows a system marks it with an `OPEN` loop.
 */
export interface PartialLts {
    readonly states: number;
    readonly offsets: Int32Array;
    /** 0 is tau. In a system made from terms these are `Action`s of the semantics' alphabet. */
    readonly actions: Int32Array;
    readonly targets: Int32Array;
    /** Never set. Its type keeps a partial system from where a whole one is needed. */
    readonly partial?: boolean;
}

/** A system of which nothing is missing. */
export interface Lts extends PartialLts {
    readonly partial?: false;
}

/** A system with a state to start from. */
export interface Pointed {
    readonly lts: Lts;
    readonly initial: State;
}

/** The output on tau's channel, which no process has; so it is never restricted, renamed or synchronised. */
export const OPEN = 1;

/** What is known, as a system in its own right, where `OPEN` is a visible action. The whole may behave otherwise. */
export function atFaceValue(known: PartialLts): Lts {
    return known as Lts;
}

/** Takes the transitions of state 0, then those of state 1, and so on. */
export class LtsBuilder {
    private readonly offsets: IntList;
    private readonly actions: IntList;
    private readonly targets: IntList;

    /** A system of about the size of `like` is built with no copying. */
    constructor(
        private readonly budget: Budget,
        like?: Lts,
    ) {
        this.offsets = new IntList(budget, like?.offsets.length);
        this.actions = new IntList(budget, like?.actions.length);
        this.targets = new IntList(budget, like?.targets.length);
        this.offsets.push(0);
    }

    /** The number of states that are complete. */
    get states(): number {
        return this.offsets.length - 1;
    }

    /** The number of transitions that the current state has so far. */
    get degree(): number {
        return this.actions.length - this.offsets.items[this.states];
    }

    /** Where the transitions of a complete state start. Those of the next start where they end. */
    offset(state: State): number {
        return this.offsets.items[state];
    }

    action(transition: number): number {
        return this.actions.items[transition];
    }

    target(transition: number): State {
        return this.targets.items[transition];
    }

    /** Whether the current state has this transition already. */
    has(action: number, target: State): boolean {
        const { actions, targets, degree } = this;
        this.budget.tick(degree >> 4);
        for (let t = actions.length - degree; t < actions.length; t++) {
            if (targets.items[t] === target && actions.items[t] === action) return true;
        }
        return false;
    }

    add(action: number, target: State): void {
        this.actions.push(action);
        this.targets.push(target);
    }

    endState(): void {
        this.budget.tick(this.degree + 1);
        this.offsets.push(this.actions.length);
    }

    build(): Lts {
        const { states, offsets, actions, targets } = this;
        return { states, offsets: offsets.view(), actions: actions.view(), targets: targets.view() };
    }
}

/** One more than the largest action. */
export function actionBound({ actions }: Lts): number {
    let largest = 0;
    for (let t = 0; t < actions.length; t++) if (actions[t] > largest) largest = actions[t];
    return largest + 1;
}

/** Every transition turned round. Among those of each state, the taus come first. */
export function reversed({ states, offsets, actions, targets }: Lts, budget: Budget): Lts {
    const ends = ints(states + 1, budget);
    const labels = ints(targets.length, budget);
    const sources = ints(targets.length, budget);
    for (let t = 0; t < targets.length; t++) ends[targets[t]]++;
    for (let state = 0; state < states; state++) ends[state + 1] += ends[state];
    for (let pass = 0; pass < 2; pass++) {
        budget.tick(targets.length >> 1);
        for (let state = states - 1; state >= 0; state--) {
            for (let t = offsets[state]; t < offsets[state + 1]; t++) {
                if ((actions[t] === 0) !== (pass === 1)) continue;
                const place = --ends[targets[t]];
                sources[place] = state;
                if (pass === 0) labels[place] = actions[t];
            }
        }
    }
    return { states, offsets: ends, actions: labels, targets: sources };
}

/** Both systems side by side: state s of the second becomes `first.states + s`. */
export function disjointUnion(first: Lts, second: Lts, budget: Budget): Lts {
    return juxtaposed([first, second], budget).lts;
}

/** Any number of systems side by side, and where the states of each start. */
export function juxtaposed(systems: readonly Lts[], budget: Budget): { lts: Lts; bases: State[] } {
    const states = systems.reduce((sum, lts) => sum + lts.states, 0);
    const transitions = systems.reduce((sum, lts) => sum + lts.targets.length, 0);
    const offsets = ints(states + 1, budget);
    const actions = ints(transitions, budget);
    const targets = ints(transitions, budget);
    const bases: State[] = [];
    let base = 0;
    for (const lts of systems) {
        const shift = offsets[base];
        actions.set(lts.actions, shift);
        for (let state = 1; state <= lts.states; state++) offsets[base + state] = shift + lts.offsets[state];
        for (let t = 0; t < lts.targets.length; t++) targets[shift + t] = base + lts.targets[t];
        bases.push(base);
        base += lts.states;
    }
    budget.tick(systems.length + (transitions >> 3));
    return { lts: { states, offsets, actions, targets }, bases };
}

export function hasAction({ offsets, actions }: PartialLts, state: State, action: number): boolean {
    for (let t = offsets[state]; t < offsets[state + 1]; t++) if (actions[t] === action) return true;
    return false;
}

/** The system that does these actions in turn, and then nothing. */
export function chain(actions: readonly number[], budget: Budget): Lts {
    const builder = new LtsBuilder(budget);
    actions.forEach((action, state) => {
        builder.add(action, state + 1);
        builder.endState();
    });
    builder.endState();
    return builder.build();
}

/** The same states, with each action replaced by its image. A transition whose action has none is left out. */
export function renamed(
    known: PartialLts,
    imageOf: (action: number) => number | undefined,
    budget: Budget,
): PartialLts {
    const builder = new LtsBuilder(budget);
    for (let state = 0; state < known.states; state++) {
        for (let t = known.offsets[state]; t < known.offsets[state + 1]; t++) {
            const action = imageOf(known.actions[t]);
            if (action !== undefined) builder.add(action, known.targets[t]);
        }
        builder.endState();
    }
    return builder.build();
}
