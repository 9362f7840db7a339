/** Long random runs, which get far beyond any breadth-first search. The choices are the same each time. */
import { TAU, type Action } from '../../semantics/terms/actions.js';
import { mixed } from '../../support/arrays.js';
import { Undecided, type Budget, type Resumable } from '../../support/budget.js';
import type { State } from '../lts/lts.js';
import type { Rooted } from '../lts/space.js';

/** The space for the next run of one process, given the work that its runs have had. */
export type Terrain = (work: number) => Rooted;

export interface Run<Memory> extends Rooted {
    readonly states: readonly State[];
    /** Those that lead from each state to the next, taus too. */
    readonly actions: readonly Action[];
    /** One for each state. */
    readonly memories: readonly Memory[];
}

/** What runs are held against. It reads their actions, and keeps a `Memory` of them. */
export interface Monitor<Memory, Finding> {
    /** Nothing, here and below, if the monitor cannot follow, or has no more to look for. */
    start(): Memory | undefined;
    after(memory: Memory, action: Action): Memory | undefined;
    /** What shows at the last state of a run, or in its steps. */
    inspect(run: Run<Memory>): Finding | undefined;
}

/** The steps of a run, for each visible one that it may take. */
const STEPS_PER_ACTION = 256;
/** Every other run lingers: it takes a visible step this much less often, which lets other components catch up. */
const LINGERING = 32;
/** Runs that take this many steps for each state that they find are in a system small enough to list. */
const STALE = 64;
/** Once there is a finding, a shorter run is sought with this many times the work, whatever the turn. */
const POLISH = 2;

/** The finding of the run with the fewest visible actions. It throws once more runs are of no use. */
export function* walk<Memory, Finding>(budget: Budget, begin: () => Walker<Memory, Finding>[]): Resumable<Finding> {
    let allowed = yield;
    let walkers = begin();
    let best: Found<Finding> | undefined;
    let [spent, enough] = [0, Infinity];
    for (let round = 1; walkers.length > 0; round++) {
        for (const walker of walkers) {
            while (!best && spent >= allowed) allowed += yield;
            if (best && (spent >= enough || best.length === 0)) return best.finding;
            const before = budget.spent;
            // Runs of 2^k actions come once in 2^k rounds, so that each length gets the same work.
            const length = Math.min(2 * (round & -round), best?.length ?? Infinity);
            const found = walker.run(
                length,
                mixed(0, round) & 1 ? LINGERING : 1,
                (best ? enough : 2 * allowed) - spent,
            );
            spent += budget.spent - before + 1;
            if (found && !best) enough = (1 + POLISH) * spent;
            best = found ?? best;
        }
        walkers = walkers.filter(({ useful }) => useful);
    }
    if (best) return best.finding;
    throw new Undecided('random runs found nothing');
}

interface Found<Finding> {
    readonly finding: Finding;
    /** The visible actions of its run. */
    readonly length: number;
}

export class Walker<Memory, Finding> {
    /** The monitor can follow, and runs still find new states. */
    useful = true;
    private rooted: Rooted | undefined;
    private spent = 0;
    private draws = 0;
    /** In the present space. */
    private steps = 0;
    private newest: State = 0;

    constructor(
        private readonly terrain: Terrain,
        private readonly monitor: Monitor<Memory, Finding>,
    ) {}

    /** One run, with fewer than `length` visible actions, and at most about so much work. */
    run(length: number, tauWeight: number, work: number): Found<Finding> | undefined {
        const { monitor } = this;
        const rooted = this.terrain(this.spent);
        if (rooted !== this.rooted) [this.rooted, this.steps, this.newest] = [rooted, 0, 0];
        const { space, roots } = rooted;
        const { budget } = space;
        const before = budget.spent;
        const run = { space, roots, states: [] as State[], actions: [] as Action[], memories: [] as Memory[] };
        let [state, memory, visible] = [roots[0], monitor.start(), 0];
        while (memory !== undefined && visible < length && run.states.length < STEPS_PER_ACTION * length) {
            run.states.push(state);
            run.memories.push(memory);
            this.steps++;
            this.newest = Math.max(this.newest, state);
            const finding = monitor.inspect(run);
            if (finding) return { finding, length: visible };
            const chosen = this.choose(rooted, state, memory, tauWeight);
            if (chosen < 0 || budget.spent - before > work) break;
            const action = space.action(chosen);
            run.actions.push(action);
            if (action !== TAU) visible++;
            state = space.target(chosen);
            memory = monitor.after(memory, action);
        }
        this.spent += budget.spent - before;
        this.useful = this.steps > 0 && this.steps < STALE * (this.newest + 1);
        return undefined;
    }

    /** One of the transitions that the monitor can follow; negative if there is none. */
    private choose({ space }: Rooted, state: State, memory: Memory, tauWeight: number): number {
        const first = space.first(state);
        const end = space.end(state);
        space.budget.tick(1 + ((end - first) >> 1));
        let chosen = -1;
        for (let t = first, weights = 0; t < end; t++) {
            const action = space.action(t);
            if (this.monitor.after(memory, action) === undefined) continue;
            const weight = action === TAU ? tauWeight : 1;
            if ((mixed(mixed(0, ++this.draws), 0) >>> 0) % (weights += weight) < weight) chosen = t;
        }
        return chosen;
    }
}
