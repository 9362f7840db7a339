import type { Action } from '../../semantics/terms/actions.js';
import type { Budget } from '../../support/budget.js';
import { EMPTY, type Diagram, type Steps } from './diagrams.js';
import { stepsOf } from './levels.js';
import type { Encoding } from './reachability.js';

/** How the components of a product tell an acceptor among them of their visible actions. */
export interface Reports {
    /** The port for each visible action. They come after all others. */
    readonly ports: ReadonlyMap<Action, number>;
    /** What the acceptor can do where it accepts. It comes after the ports. */
    readonly accept: number;
    /** The actions that a component does alone, as a tau. */
    isSilent(action: number): boolean;
}

/** The states that a trace leads to. Taus may lead on from them. */
interface Branch {
    readonly seeds: Diagram;
    readonly last?: { readonly action: Action; readonly from: Branch };
}

/** Breadth first over the visible actions. It can be interrupted, and goes on from the branch that it was at. */
export class TraceSearch {
    private readonly accepting: Steps;
    private steps: { readonly silent: Steps; readonly visible: ReadonlyMap<Action, Steps> } | undefined;
    private readonly branches: Branch[];
    private next = 0;
    private seen = EMPTY;

    constructor(
        readonly encoding: Encoding,
        private readonly reports: Reports,
        private readonly budget: Budget,
    ) {
        this.accepting = this.stepsOf((action) => action === reports.accept, never);
        this.branches = [{ seeds: encoding.root }];
    }

    isAccepted(states: Diagram): boolean {
        const { diagrams } = this.encoding;
        return diagrams.image(this.accepting, states, diagrams.all) !== EMPTY;
    }

    /** A shortest trace that is accepted, if there is any. */
    shortest(): Action[] | undefined {
        const { diagrams } = this.encoding;
        const { silent, visible } = (this.steps ??= this.allSteps());
        for (; this.next < this.branches.length; this.next++) {
            const from = this.branches[this.next];
            if (this.isAccepted(from.seeds)) return traceTo(from);
            const states = diagrams.closure(silent, diagrams.difference(from.seeds, this.seen), diagrams.all);
            const further = [...visible].map(([action, steps]) => ({
                seeds: diagrams.image(steps, states, diagrams.all),
                last: { action, from },
            }));
            this.budget.tick(further.length);
            this.seen = diagrams.union(this.seen, states);
            for (const branch of further) if (branch.seeds !== EMPTY) this.branches.push(branch);
        }
        return undefined;
    }

    private allSteps(): NonNullable<TraceSearch['steps']> {
        const { ports, accept, isSilent } = this.reports;
        const firstPort = accept - 2 * ports.size;
        const on = (port: number): Steps => this.stepsOf(never, (action) => action >> 1 === port >> 1);
        return {
            silent: this.stepsOf(isSilent, (action) => action < firstPort),
            visible: new Map([...ports].map(([action, port]) => [action, on(port)])),
        };
    }

    private stepsOf(alone: (action: number) => boolean, handshakes: (action: number) => boolean): Steps {
        return stepsOf(this.encoding.diagrams, this.encoding.systems, { alone, handshakes }, this.budget);
    }
}

function never(): boolean {
    return false;
}

function traceTo({ last }: Branch): Action[] {
    const trace: Action[] = [];
    for (; last; last = last.from.last) trace.push(last.action);
    return trace.reverse();
}
