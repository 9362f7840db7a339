import { cutShort, Undecided, type Budget, type Resumable } from '../support/budget.js';

/** One go for a method. The turn of least rank is taken first; among equals the smallest, and then the first listed. */
export interface Turn {
    readonly work: number;
    readonly rank: number;
}

/** The rank of a turn that waits until all others are over. */
export const LAST_RESORT = Infinity;

/** One way to answer a question. */
export interface Method<T> {
    readonly name: string;
    readonly turns: Iterable<Turn>;
    /** It would answer if the budget allowed. So when none does, its reason is the one to give. */
    readonly exhaustive?: boolean;
    /** It ends each turn by itself. Any other is interrupted when its work is spent. */
    readonly resumes?: boolean;
    /** One that resumes is interrupted after all, at this many times the work of its turn. */
    readonly slack?: number;
    /** A method that stops for any reason but work gets no more turns. */
    run(work: number): T | Undecided;
}

/** The `slack` of a short cut, whose last step may be a game that would take all the time from the other methods. */
export const SLACK = 16;

/** Gives methods their turns until one answers. Otherwise it returns why none did. */
export function schedule<T>(budget: Budget, methods: readonly Method<T>[]): T | Undecided {
    const queue: { method: Method<T>; turns: Iterator<Turn>; turn: Turn; place: number }[] = [];
    const enqueue = (method: Method<T>, turns: Iterator<Turn>): void => {
        const next = turns.next();
        if (!next.done) queue.push({ method, turns, turn: next.value, place: methods.indexOf(method) });
    };
    for (const method of methods) enqueue(method, method.turns[Symbol.iterator]());
    let reason: Undecided | undefined;
    while (queue.length > 0) {
        queue.sort((a, b) => a.turn.rank - b.turn.rank || a.turn.work - b.turn.work || a.place - b.place);
        const { method, turns, turn } = queue.shift()!;
        const work = method.resumes ? method.slack && method.slack * turn.work : turn.work;
        const result = budget.settle({ work }, () => method.run(turn.work));
        if (!(result instanceof Undecided) || (method.exhaustive && result.conclusive)) return result;
        const spent = budget.settle({}, () => budget.poll());
        // Where no budget would have sufficed, that is the news.
        if (spent instanceof Undecided) return reason && !reason.resource && spent.resource === 'time' ? reason : spent;
        if (result.resource === 'work') enqueue(method, turns);
        else if (method.exhaustive) reason ??= result;
    }
    return reason ?? cutShort();
}

/** The answer; or else it throws why there is none. */
export function answerOf<T>(result: T | Undecided): T {
    if (result instanceof Undecided) throw result;
    return result;
}

/** Turns that grow by a factor, as long as they are no larger than `last`. By default a turn's rank is its work. */
export function* growing(
    first: number,
    { factor = 4, last = Infinity, rank = (work: number): number => work } = {},
): Generator<Turn> {
    for (let work = first; work <= last; work *= factor) yield { work, rank: rank(work) };
}

/** A method that goes on where its last turn ended. After an interruption it starts afresh. */
export function resuming<T, R>(
    start: () => Resumable<T>,
    conclude: (answer: T) => R | Undecided,
): Pick<Method<R>, 'resumes' | 'run'> {
    let paused: Resumable<T> | undefined;
    const run = (work: number): R | Undecided => {
        const search = paused ?? start();
        const begun = paused ? undefined : search.next();
        // A generator that throws passes for finished afterwards, so it is kept only once it has paused.
        paused = undefined;
        const step = begun?.done ? begun : search.next(work);
        if (step.done) return conclude(step.value);
        paused = search;
        return cutShort();
    };
    return { resumes: true, run };
}

/**
 * The work allowed to each of several questions, pass after pass, so that one which cannot be decided does not
 * starve another which settles the matter.
 */
export const PASSES: readonly number[] = [100_000, 3_000_000, Infinity];
