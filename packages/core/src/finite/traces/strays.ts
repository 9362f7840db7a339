/** A random run of one process that another cannot follow. */
import type { Semantics } from '../../semantics/semantics.js';
import { TAU, type Action } from '../../semantics/terms/actions.js';
import type { Term } from '../../semantics/terms/term.js';
import { Undecided, type Resumable } from '../../support/budget.js';
import type { SortedSet } from '../../support/sorted-sets.js';
import { atFaceValue, chain, juxtaposed, type State } from '../lts/lts.js';
import { LtsSpace, termSpace, type Rooted, type TermSpace } from '../lts/space.js';
import type { Acceptor } from './acceptor.js';
import { Subsets, type OffendingTrace } from './inclusion.js';
import { walk, Walker, type Monitor, type Run, type Terrain } from './walks.js';

/** Its space holds the run, and all that the other side can do along the trace. */
export interface StrayTrace extends Rooted, OffendingTrace {
    /** Both sides have the trace. The run ends in a state with no tau and none of these actions, as the other side cannot. */
    readonly refusal?: readonly Action[];
}

/** What is sought: a trace of the first process that the second lacks; also the converse; or also refusals. */
export type Straying = 'inclusion' | 'equivalence' | 'bisimilarity';

/** The side that answers is followed in full, so its tau closures must be small. */
const PATIENCE = 200;
const NOWHERE: SortedSet = [];

export function strayTrace(
    semantics: Semantics,
    terms: readonly Term[],
    sought: Straying,
    terrainOf: (term: Term) => Terrain,
): Resumable<StrayTrace> {
    const sides = sought === 'inclusion' ? [0] : [0, 1];
    return walk(semantics.budget, () =>
        sides.map(
            (side) =>
                new Walker(terrainOf(terms[side]), new Follower(semantics, terms, side, sought === 'bisimilarity')),
        ),
    );
}

/** Remembers all the states that the other side can be in. */
export class Follower implements Monitor<SortedSet, StrayTrace> {
    private readonly theirs: Rooted<TermSpace>;
    private readonly subsets: Subsets;
    private readonly initials = new Map<SortedSet, (readonly Action[])[]>();
    private first: SortedSet | undefined;

    constructor(
        semantics: Semantics,
        private readonly terms: readonly Term[],
        /** The one that runs. */
        private readonly side: number,
        private readonly seesRefusals: boolean = false,
    ) {
        this.theirs = termSpace(semantics, [terms[1 - side]]);
        this.subsets = new Subsets(this.theirs.space, true, PATIENCE, undefined);
    }

    start(): SortedSet | undefined {
        return (this.first ??= this.subsets.closure(this.theirs.roots));
    }

    after(set: SortedSet, action: Action): SortedSet | undefined {
        return action === TAU ? set : this.subsets.after(set, action);
    }

    inspect(run: Run<SortedSet>): StrayTrace | undefined {
        const { space } = run;
        const state = run.states[run.states.length - 1];
        const set = run.memories[run.memories.length - 1];
        const first = space.first(state);
        const end = space.end(state);
        let stable = true;
        for (let t = first; t < end; t++) {
            const action = space.action(t);
            if (action === TAU) stable = false;
            else if (!this.subsets.offers(set, action)) return this.stray([...run.actions, action]);
        }
        if (!stable || !this.seesRefusals) return undefined;
        const offered = new Set(Array.from({ length: end - first }, (_, i) => space.action(first + i)));
        const refusal = this.refusal(set, offered);
        return refusal && { ...this.stray(run.actions), refusal };
    }

    /** For each state of the set, an action that it can do weakly and that is not offered; if each has one. */
    private refusal(set: SortedSet, offered: ReadonlySet<Action>): Action[] | undefined {
        if (!this.initials.has(set))
            this.initials.set(
                set,
                set.map((state) => this.weakActions(state)),
            );
        const refusal: Action[] = [];
        for (const actions of this.initials.get(set)!) {
            this.theirs.space.budget.tick();
            if (actions.some((action) => refusal.includes(action))) continue;
            const refused = actions.find((action) => !offered.has(action));
            if (refused === undefined) return undefined;
            refusal.push(refused);
        }
        return refusal;
    }

    private weakActions(state: State): Action[] {
        const { space } = this.theirs;
        const [reached, actions] = [new Set([state]), new Set<Action>()];
        for (const each of reached) {
            space.budget.tick(space.end(each) - space.first(each));
            for (let t = space.first(each); t < space.end(each); t++) {
                if (space.action(t) === TAU) reached.add(space.target(t));
                else actions.add(space.action(t));
            }
        }
        return [...actions];
    }

    /** It accepts the traces that the other side lacks. */
    acceptor(): Acceptor<SortedSet> {
        const known = (set: SortedSet | undefined): SortedSet => {
            if (!set) throw new Undecided('a tau closure is too large');
            return set.length === 0 ? NOWHERE : set;
        };
        return {
            start: known(this.start()),
            after: (set, action) => known(this.after(set, action)),
            accepts: (set) => set === NOWHERE,
        };
    }

    /** For a run that it has followed as far as it could. */
    stray(steps: readonly Action[], shortest: boolean = false): StrayTrace {
        const { theirs, side, terms } = this;
        const { budget } = theirs.space;
        const actions = steps.filter((action) => action !== TAU);
        const sets = [this.start()!];
        for (const action of actions) sets.push(this.after(sets.at(-1)!, action)!);
        const parts = [chain(actions, budget), atFaceValue(theirs.space.prefix(new Set([...new Set(sets)].flat())))];
        const { lts, bases } = juxtaposed(side === 0 ? parts : parts.reverse(), budget);
        return { space: new LtsSpace(lts, budget), roots: bases, terms, inclusion: side, actions, shortest };
    }
}
