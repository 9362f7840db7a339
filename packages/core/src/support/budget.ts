import { DEFAULT_TUNING, type Tuning } from './tuning.js';
import { counted } from './wording.js';

/** What one claim or system may spend. */
export interface Limits {
    /** The most states, or pairs of states, that any one search may hold. */
    readonly states: number;
    readonly seconds: number;
    readonly bytes: number;
}

export const MIB = 2 ** 20;

/** So many states do not fit into so much memory, which is therefore what limits them. */
export const DEFAULT_LIMITS: Limits = { states: 50_000_000, seconds: 30, bytes: 2 ** 31 };

/** What only the host can know. It is asked every few thousand steps of work. */
export interface Monitor {
    /** Bytes in use; Infinity when the host is about to run out, whatever the limit. */
    memoryInUse?(): number;
    cancelled?(): boolean;
    /** Told the size of the search that is under way. */
    progress?(states: number): void;
    /** Told that a search met a limit of the engine, such as the depth of the stack. It may go on by another way. */
    overflowed?(): void;
}

export type Resource = 'states' | 'time' | 'memory' | 'work' | 'cancelled';

/** A search ended with no answer. The message is the reason, as a clause in lower case. */
export class Undecided extends Error {
    /** No other method should be tried. */
    readonly conclusive: boolean = false;

    constructor(
        reason: string,
        /** What ran out, if anything did: then a larger budget may help. */
        readonly resource?: Resource,
    ) {
        super(reason);
    }
}

/** Why a search stops that more work might finish. */
export function cutShort(reason: string = 'the search was cut short'): Undecided {
    return new Undecided(reason, 'work');
}

/** A search that ends each of its turns by itself: `yield` gives it the work of the next. */
export type Resumable<T> = Generator<void, T, number>;

/** Runs such a search to its end, in turns that double from `work`. */
export function atOnce<T>(search: Resumable<T>, work: number): T {
    for (let step = search.next(); ; work *= 2) {
        if (step.done) return step.value;
        step = search.next(work);
    }
}

/** A part of the budget. Work is counted in ticks, so that the outcome does not depend on the machine's load. */
export interface Share {
    readonly work?: number;
    readonly states?: number;
    readonly seconds?: number;
}

interface Bounds {
    readonly limits: Limits;
    readonly deadline: number;
    readonly work: number;
}

const TICKS_PER_POLL = 4096;
const MILLISECONDS_PER_REPORT = 20;

/** Every search ticks its budget, which throws `Undecided` when it runs out. A tick is about one transition. */
export class Budget {
    private bounds: Bounds;
    private work = 0;
    private nextPoll = 0;
    private nextReport = 0;
    private size = 0;

    constructor(
        limits: Limits = DEFAULT_LIMITS,
        private readonly monitor: Monitor = {},
        readonly tuning: Tuning = DEFAULT_TUNING,
    ) {
        this.bounds = startingNow(limits);
    }

    get limits(): Limits {
        return this.bounds.limits;
    }

    /** The ticks so far. */
    get spent(): number {
        return this.work;
    }

    tick(work: number = 1): void {
        if ((this.work += work) >= this.nextPoll) this.poll();
    }

    /** Says that one search now holds this many states or pairs. */
    admit(states: number): void {
        this.size = states;
        const limit = this.bounds.limits.states;
        if (states > limit) throw new Undecided(`the limit of ${counted(limit, 'state')} was reached`, 'states');
        this.tick();
    }

    /** To be called before a large allocation. */
    reserve(bytes: number): void {
        const limit = this.bounds.limits.bytes;
        const used = this.monitor.memoryInUse?.() ?? 0;
        if (used === Infinity) throw new Undecided('memory ran out', 'memory');
        if (bytes + used > limit) {
            throw new Undecided(`memory ran out (the limit is ${Math.round(limit / MIB)} MiB)`, 'memory');
        }
    }

    /** Runs a search on a share of what is left, and returns its result or why it had none. */
    settle<T>(share: Share, search: () => T): T | Undecided {
        const { limits, deadline, work } = this.bounds;
        return this.within(search, {
            limits: { ...limits, states: Math.min(limits.states, share.states ?? Infinity) },
            deadline: Math.min(deadline, Date.now() + 1000 * (share.seconds ?? Infinity)),
            work: Math.min(work, this.work + (share.work ?? Infinity)),
        });
    }

    /** The same, for one method among several: it throws when there is nothing left for the next. */
    attempt<T>(share: Share, search: () => T): T | Undecided {
        const result = this.settle(share, search);
        if (result instanceof Undecided) this.poll();
        return result;
    }

    /** Runs a search on new limits, whatever was spent before, and charges its time and work to nobody. */
    apart<T>(share: Share, search: () => T): T | Undecided {
        const [start, spent] = [Date.now(), this.work];
        const { limits } = this.bounds;
        const { states = limits.states, seconds = limits.seconds, work = Infinity } = share;
        try {
            return this.within(search, { ...startingNow({ ...limits, states, seconds }), work: spent + work });
        } finally {
            this.bounds = { ...this.bounds, deadline: this.bounds.deadline + Date.now() - start };
            this.nextPoll = this.work = spent;
        }
    }

    private within<T>(search: () => T, bounds: Bounds): T | Undecided {
        const outer = this.bounds;
        this.bounds = bounds;
        this.nextPoll = Math.min(this.nextPoll, bounds.work);
        try {
            return search();
        } catch (error) {
            if (error instanceof Undecided) return error;
            // The engine's own limits: an array or a map too large, or the stack too deep.
            if (!(error instanceof RangeError)) throw error;
            this.monitor.overflowed?.();
            return new Undecided(`memory ran out (${error.message})`, 'memory');
        } finally {
            this.bounds = outer;
        }
    }

    /** Throws if the budget is spent. */
    poll(): void {
        const { limits, deadline, work } = this.bounds;
        const now = Date.now();
        if (this.work >= work) throw cutShort();
        if (now > deadline) throw new Undecided(`the time limit of ${limits.seconds} s was reached`, 'time');
        if (this.monitor.cancelled?.()) throw new Undecided('the check was cancelled', 'cancelled');
        if (now >= this.nextReport) {
            this.reserve(0);
            this.monitor.progress?.(this.size);
            this.nextReport = now + MILLISECONDS_PER_REPORT;
        }
        this.nextPoll = Math.min(this.work + TICKS_PER_POLL, work);
    }
}

function startingNow(limits: Limits): Bounds {
    return { limits, deadline: Date.now() + 1000 * limits.seconds, work: Infinity };
}
