import type { Semantics } from '../../semantics/semantics.js';
import type { Step } from '../../semantics/steps.js';
import type { Action } from '../../semantics/terms/actions.js';
import { TermMap, type Term } from '../../semantics/terms/term.js';
import type { Budget } from '../../support/budget.js';
import { atFaceValue, hasAction, LtsBuilder, OPEN, renamed, type Lts, type PartialLts, type State } from './lts.js';

/** A transition system that may be unfolded as it is read. A state's transitions are those from `first` up to `end`. */
export interface Space {
    readonly budget: Budget;
    first(state: State): number;
    end(state: State): number;
    action(transition: number): Action;
    target(transition: number): State;
    /** Whether a state may have more transitions than are shown. Only `Answers` asks, and only for weak answers. */
    readonly isOpen?: (state: State) => boolean;
    /** The process that a state is. A quotient has none. */
    readonly term?: (state: State) => Term;
}

export class LtsSpace implements Space {
    constructor(
        readonly lts: Lts,
        readonly budget: Budget,
        readonly term?: (state: State) => Term,
    ) {}

    first(state: State): number {
        return this.lts.offsets[state];
    }

    end(state: State): number {
        return this.lts.offsets[state + 1];
    }

    action(transition: number): Action {
        return this.lts.actions[transition];
    }

    target(transition: number): State {
        return this.lts.targets[transition];
    }
}

/** A partial system with its `OPEN` loops taken out. */
export function partialSpace(known: PartialLts, budget: Budget): Space {
    const shown = renamed(known, (action) => (action === OPEN ? undefined : action), budget);
    const isOpen = (state: State): boolean => hasAction(known, state, OPEN);
    return Object.assign(new LtsSpace(atFaceValue(shown), budget), { isOpen });
}

const FOLDED = -1;

/** Terms as states, each unfolded when it is first asked for. It stays usable after the budget has run out. */
export class TermSpace implements Space {
    private readonly terms: Term[] = [];
    private readonly numbers = new TermMap<State>();
    private readonly firsts: number[] = [];
    private readonly ends: number[] = [];
    private readonly actions: Action[] = [];
    private readonly targets: State[] = [];

    constructor(
        readonly budget: Budget,
        private readonly stepsOf: (term: Term) => readonly Step[],
    ) {}

    readonly term = (state: State): Term => this.terms[state];

    state(term: Term): State {
        const known = this.numbers.get(term);
        if (known !== undefined) return known;
        this.budget.admit(this.terms.length + 1);
        this.firsts.push(FOLDED);
        this.ends.push(FOLDED);
        return this.numbers.set(term, this.terms.push(term) - 1);
    }

    first(state: State): number {
        if (this.firsts[state] === FOLDED) this.unfold(state);
        return this.firsts[state];
    }

    end(state: State): number {
        if (this.firsts[state] === FOLDED) this.unfold(state);
        return this.ends[state];
    }

    action(transition: number): Action {
        return this.actions[transition];
    }

    target(transition: number): State {
        return this.targets[transition];
    }

    /** The transitions of these states, which are unfolded. All others appear to be stuck. */
    prefix(states: ReadonlySet<State>): PartialLts {
        const builder = new LtsBuilder(this.budget);
        let last = 0;
        for (const state of states) last = Math.max(last, state);
        for (let state = 0; state <= last; state++) {
            for (let t = this.firsts[state]; states.has(state) && t < this.ends[state]; t++) {
                builder.add(this.actions[t], this.targets[t]);
                last = Math.max(last, this.targets[t]);
            }
            builder.endState();
        }
        return builder.build();
    }

    private unfold(state: State): void {
        const first = this.actions.length;
        for (const { action, target } of this.stepsOf(this.terms[state])) {
            this.targets.push(this.state(target));
            this.actions.push(action);
        }
        this.firsts[state] = first;
        this.ends[state] = this.actions.length;
    }
}

/** A space, with the states of the processes in question. */
export interface Rooted<S extends Space = Space> {
    readonly space: S;
    readonly roots: readonly State[];
    /** For a quotient: the processes that its roots stand for. */
    readonly terms?: readonly Term[];
}

export function termSpace(semantics: Semantics, terms: readonly Term[]): Rooted<TermSpace> {
    const space = new TermSpace(semantics.budget, (term) => semantics.stepsOnce(term));
    return { space, roots: terms.map((term) => space.state(term)) };
}
