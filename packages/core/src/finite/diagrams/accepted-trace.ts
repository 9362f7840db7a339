/** Whether a network has a weak trace that an automaton accepts. That needs its reachable states, and no quotient. */
import { TAU, type Action } from '../../semantics/terms/actions.js';
import { Undecided, type Budget, type Resumable } from '../../support/budget.js';
import { LtsBuilder, OPEN, type Lts } from '../lts/lts.js';
import type { Pool } from '../lts/pool.js';
import type { Acceptor } from '../traces/acceptor.js';
import { fitsDiagrams, levelsOf, MAX_WIDTH } from './levels.js';
import { Reachability } from './reachability.js';
import { TraceSearch, type Reports } from './trace-search.js';

const ACCEPTOR_WORK = 300_000;
const TOO_LARGE = 'the automaton is too large';

/** Whether it is of any use to learn that there is no such trace. */
export type Aim = 'decide' | 'find';

/**
 * A shortest such trace, or nothing if there is none. `outside` says what an action becomes when a component does it
 * alone, and is negative if it cannot. The acceptor becomes one more component, with a new port for each visible action.
 */
export function* acceptedTrace<Memory>(
    components: readonly (Pool & { readonly lts: Lts })[],
    outside: readonly number[],
    acceptor: Acceptor<Memory>,
    aim: Aim,
    budget: Budget,
): Resumable<Action[] | undefined> {
    const visible = [...new Set(outside.filter((seen) => seen > OPEN))];
    const ports = new Map(visible.map((action, i) => [action, outside.length + 2 * i]));
    const accept = outside.length + 2 * visible.length;
    const listener = budget.attempt({ work: ACCEPTOR_WORK }, () => listening(acceptor, ports, accept, budget));
    if (listener instanceof Undecided) throw listener.resource === 'work' ? new Undecided(TOO_LARGE) : listener;
    const all = [
        ...components.map(({ lts, initial }) => ({
            lts: reporting(lts, (own) => ports.get(outside[own]), budget),
            initial,
        })),
        { lts: listener, initial: new Map([[0, 1]]) },
    ];
    if (!fitsDiagrams(all)) throw new Undecided('the network does not fit into decision diagrams');
    const reports = { ports, accept, isSilent: (action: number) => outside[action] === TAU };
    return yield* raced(new Reachability(levelsOf(all), reports.isSilent, budget), reports, aim, budget);
}

/** Of a turn, by the odds that diagrams have against listing. */
const LEAST_SHARE = 1 / 8;
const GREATEST_SHARE = 8;
/** What the search for a trace gets of that, while it is not known whether there is one. */
const TRACE_SHARE = 1 / 6;

/** Saturation is the quicker way to all the states. But a short trace may be found long before it ends. */
function* raced(race: Reachability, reports: Reports, aim: Aim, budget: Budget): Resumable<Action[] | undefined> {
    let search: TraceSearch | undefined;
    let exists = false;
    const spent = { race: 0, search: 0 };
    for (let allowed = 0; ;) {
        const total = spent.race + spent.search;
        const share = aim === 'find' ? 1 : Math.max(LEAST_SHARE, Math.min(race.odds(total), GREATEST_SHARE));
        while (allowed <= total) allowed += share * (yield);
        if (race.full) throw new Undecided('the decision diagrams are too large', 'memory');
        const [before, work] = [budget.spent, Math.min(allowed - total, race.stint)];
        if (race.begun && (exists || aim === 'find' || spent.search < TRACE_SHARE * total)) {
            const current = (search ??= new TraceSearch(race.leader!, reports, budget));
            const trace = budget.attempt({ work: exists || aim === 'find' ? work : TRACE_SHARE * work }, () =>
                current.shortest(),
            );
            if (!(trace instanceof Undecided)) return trace;
            if (trace.resource !== 'work') throw trace;
            spent.search += budget.spent - before + 1;
            continue;
        }
        const reachable = race.advance(work);
        if (reachable) {
            if (search?.encoding.diagrams !== reachable.diagrams) search = new TraceSearch(reachable, reports, budget);
            if (!search.isAccepted(reachable.states)) return undefined;
            exists = true;
        }
        spent.race += budget.spent - before + 1;
    }
}

/** The component with a twin of each visible step, on the port that tells the acceptor of it. */
function reporting(lts: Lts, portOf: (action: number) => number | undefined, budget: Budget): Lts {
    const builder = new LtsBuilder(budget);
    for (let state = 0; state < lts.states; state++) {
        for (let t = lts.offsets[state]; t < lts.offsets[state + 1]; t++) {
            const port = portOf(lts.actions[t]);
            builder.add(lts.actions[t], lts.targets[t]);
            if (port !== undefined) builder.add(port, lts.targets[t]);
        }
        builder.endState();
    }
    return builder.build();
}

/** The acceptor as a component. Where it accepts, it has just a loop by that action. */
function listening<Memory>(
    acceptor: Acceptor<Memory>,
    ports: ReadonlyMap<Action, number>,
    accept: number,
    budget: Budget,
): Lts {
    const builder = new LtsBuilder(budget);
    const states = new Map([[acceptor.start, 0]]);
    for (const [memory, state] of states) {
        if (states.size > MAX_WIDTH) throw new Undecided(TOO_LARGE);
        if (acceptor.accepts(memory)) builder.add(accept, state);
        for (const [action, port] of acceptor.accepts(memory) ? [] : ports) {
            const next = acceptor.after(memory, action);
            if (next === undefined) continue;
            if (!states.has(next)) states.set(next, states.size);
            builder.add(port + 1, states.get(next)!);
        }
        builder.endState();
    }
    return builder.build();
}
