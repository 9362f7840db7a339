import { Undecided, type Budget } from '../../support/budget.js';
import type { Lts } from '../lts/lts.js';
import { Diagrams, type Diagram, type Steps } from './diagrams.js';
import { stepsOf, type Level } from './levels.js';
import { likelyOrders } from './orders.js';

/** A product, with the components in some order. */
export interface Encoding {
    readonly diagrams: Diagrams;
    readonly systems: readonly Lts[];
    readonly root: Diagram;
}

export interface Reachable extends Encoding {
    readonly states: Diagram;
}

interface Contender {
    readonly levels: readonly Level[];
    start?: Encoding & { readonly forwards: Steps };
    /** The work that it has had. */
    spent: number;
    found: number;
}

/** A heat has this many times the work of the one before. */
const ESCALATION = 3;
/** Of the limit on memory. The tables have room to spare besides. */
const MEMORY_SHARE = 1 / 3;
/** About the work of listing a state and refining it. */
const WORK_PER_STATE = 30;
const STINT = 4_000_000;

/**
 * Finds the reachable states by saturation, in a race between orders of the levels. In each heat all get the same work,
 * and the half that have found the most states go on. The first to finish wins.
 */
export class Reachability {
    /** The product has at least so many states. */
    found = 1;
    private contenders: Contender[];
    /** The work that each is to have had at the end of this heat. */
    private quota: number;
    private won = false;

    constructor(
        components: readonly Level[],
        private readonly alone: (action: number) => boolean,
        private readonly budget: Budget,
    ) {
        this.contenders = likelyOrders(components, alone, budget).map((levels) => ({ levels, spent: 0, found: 1 }));
        this.quota = budget.tuning.heat;
    }

    /** Each order has had its first heat. */
    get begun(): boolean {
        return this.won || this.quota > this.budget.tuning.heat;
    }

    /** The order that has got furthest. */
    get leader(): Encoding | undefined {
        return this.contenders.reduce((best, each) => (each.found > best.found ? each : best)).start;
    }

    /** What it would take to list the states that are known of, against so much work on diagrams. */
    odds(spent: number): number {
        const odds = (WORK_PER_STATE * this.found) / (2 * spent + 1);
        return this.begun ? odds : Math.max(odds, 1 / 2);
    }

    /** The diagrams have all the room that they may have. */
    get full(): boolean {
        const { states, bytes } = this.budget.limits;
        return this.total(({ nodes }) => nodes) > states || this.total((each) => each.bytes) > MEMORY_SHARE * bytes;
    }

    /** The most work between two looks at that. It grows, since an operation that is taken up again retraces its steps. */
    get stint(): number {
        return Math.max(
            STINT,
            this.total(({ nodes }) => nodes),
        );
    }

    /** Gives one contender at most about this much work. */
    advance(work: number): Reachable | undefined {
        const { budget } = this;
        const contender = this.next();
        const { forwards, ...start } = (contender.start ??= this.prepared(contender.levels));
        const { diagrams, root } = start;
        const before = budget.spent;
        const share = { work: Math.min(work, this.quota - contender.spent) };
        const states = budget.attempt(share, () => diagrams.closure(forwards, root, diagrams.all));
        contender.spent += budget.spent - before + 1;
        if (!(states instanceof Undecided)) {
            this.found = diagrams.count(states);
            [this.contenders, this.won] = [[contender], true];
            return { ...start, states };
        }
        if (states.resource !== 'work') throw states;
        if (contender.spent >= this.quota || this.contenders.length === 1)
            contender.found = Math.max(contender.found, diagrams.largestDraft());
        this.found = Math.max(this.found, contender.found);
        return undefined;
    }

    private total(measure: (diagrams: Diagrams) => number): number {
        return this.contenders.reduce((sum, { start }) => sum + (start ? measure(start.diagrams) : 0), 0);
    }

    private next(): Contender {
        for (;;) {
            const due = this.contenders.find(({ spent }) => spent < this.quota);
            if (due) return due;
            const ranked = this.contenders.toSorted((a, b) => b.found - a.found);
            this.contenders = ranked.slice(0, Math.ceil(ranked.length / 2));
            this.quota *= ESCALATION;
        }
    }

    private prepared(levels: readonly Level[]): NonNullable<Contender['start']> {
        const { alone, budget } = this;
        const systems = levels.map(({ lts }) => lts);
        const sizes = systems.map(({ states }) => states);
        const diagrams = new Diagrams(sizes, budget);
        const forwards = stepsOf(diagrams, systems, { alone, handshakes: () => true }, budget);
        return { diagrams, systems, forwards, root: diagrams.singleton(levels.map(({ initial }) => initial)) };
    }
}
