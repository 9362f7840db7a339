import { termSpace, type LtsSpace, type Rooted, type TermSpace } from '../finite/lts/space.js';
import { listing } from '../finite/networks/spaces.js';
import type { Semantics } from '../semantics/semantics.js';
import type { Term } from '../semantics/terms/term.js';
import { atOnce, type Resumable } from '../support/budget.js';
import { answerOf, growing, resuming, schedule, type Method, type Turn } from './scheduler.js';

/** Two ways to answer one question about the states of some processes. */
export interface SpaceSearch<T> {
    /** Unfolds only what it needs, and follows no tau closure beyond `patience` states. */
    local(rooted: Rooted<TermSpace>, patience: number): T;
    /** Builds the whole system, or its quotient, by the fast paths. By default it lists all states. */
    build?(): Resumable<Rooted<LtsSpace>>;
    /** Answers on what was built. */
    global(rooted: Rooted<LtsSpace>): T;
}

/** In glances. */
const SECOND_LOOK = 12;
const THIRD_LOOK = 75;
const WORK_PER_PATIENCE = 100;
/** After its third look at a finite system, the local method waits for this many times its work in building. */
const DEFERENCE = 8;

/** How far a local search with this much work follows a tau closure. */
export function patienceFor(work: number): number {
    return work / WORK_PER_PATIENCE;
}

/** The local method goes first, since it sees what lies near the roots at once. A system that cannot spawn is soon built. */
export function spaceMethods<T>(semantics: Semantics, terms: readonly Term[], search: SpaceSearch<T>): Method<T>[] {
    const { glance, turn } = semantics.budget.tuning;
    const [second, third] = [SECOND_LOOK * glance, THIRD_LOOK * glance];
    const { build = () => listing(semantics, terms) } = search;
    let rooted: Rooted<TermSpace> | undefined;
    const local = {
        name: 'local',
        exhaustive: true,
        run: (work: number) => search.local((rooted ??= termSpace(semantics, terms)), patienceFor(work)),
    };
    const global = { name: 'global', exhaustive: true };
    if (semantics.maySpawn(...terms)) {
        return [
            { ...local, turns: growing(glance) },
            { ...global, turns: growing(glance), run: () => search.global(atOnce(build(), turn)) },
        ];
    }
    function* looks(): Generator<Turn> {
        yield* [
            { work: glance, rank: glance },
            { work: second, rank: second / 2 },
            { work: third, rank: third },
        ];
        yield* growing(4 * third, { rank: (work) => DEFERENCE * work });
    }
    const builds = growing(turn, { factor: 2, rank: (work) => Math.max(work, glance + 1) });
    return [
        { ...local, turns: looks() },
        { ...global, turns: builds, ...resuming(build, search.global) },
    ];
}

export function searchSpace<T>(semantics: Semantics, terms: readonly Term[], search: SpaceSearch<T>): T {
    return answerOf(schedule(semantics.budget, spaceMethods(semantics, terms, search)));
}
