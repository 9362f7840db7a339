import { atOnce, Undecided, type Budget, type Resumable } from '../../support/budget.js';
import { Latch } from '../../support/latch.js';
import { atFaceValue, MAX_STATES, OPEN, type Lts, type PartialLts } from './lts.js';

/**
 * A transition system that is built a little at a time, from state 0, so that several methods can take turns. Once a
 * turn has been interrupted, it neither grows nor shows what it has.
 */
export abstract class Growing {
    private readonly latch = new Latch();

    abstract readonly complete: boolean;
    /** Incomplete, and held up by the limit on states. */
    abstract readonly stuck: boolean;
    /** The states so far. */
    abstract readonly size: number;

    protected abstract grow(work: number): void;
    protected abstract build(): PartialLts;

    /** Does about this much more work. */
    advance(work: number): void {
        this.latch.guard(() => this.grow(work));
    }

    soFar(): PartialLts {
        this.latch.check();
        return this.build();
    }

    /** The one way from a growing system to an `Lts`. Nothing until it is complete; it throws if a state stayed open. */
    whole(): Lts | undefined {
        if (!this.complete) return undefined;
        const known = this.soFar();
        if (known.actions.includes(OPEN)) throw new Undecided('a state could not be explored');
        return atFaceValue(known);
    }
}

/** Completes a system, in turns that double from `work`. */
export function finish(system: Growing, budget: Budget, work: number = Infinity): Lts {
    return atOnce(finishing(system, budget), work);
}

export function* finishing(system: Growing, budget: Budget): Resumable<Lts> {
    yield* completing([system], budget);
    return system.whole()!;
}

/** The systems share each turn, until all are complete. */
export function* completing(systems: readonly Growing[], budget: Budget): Resumable<void> {
    while (!systems.every(({ complete }) => complete)) {
        if (systems.some(({ stuck, complete }) => stuck && !complete)) outOfStates(budget);
        advanceAll(systems, yield);
    }
}

export function bothWhole(left: Growing, right: Growing): [Lts, Lts] | undefined {
    return left.complete && right.complete ? [left.whole()!, right.whole()!] : undefined;
}

/** Shares some work among systems. */
export function advanceAll(systems: Iterable<Growing>, work: number): void {
    const running = [...new Set(systems)].filter((system) => !system.complete && !system.stuck);
    if (work >= running.length) for (const system of running) system.advance(work / running.length);
}

/** Whether some of the systems are stuck, and the rest complete. */
export function allStuck(systems: readonly Growing[]): boolean {
    return systems.some(({ stuck }) => stuck) && systems.every(({ stuck, complete }) => stuck || complete);
}

export function outOfStates(budget: Budget): never {
    budget.admit(MAX_STATES / 4);
    throw new Undecided('there are more states than can be numbered', 'memory');
}
