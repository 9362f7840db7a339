/** Where the fast paths set in, and where they give way. No verdict depends on these: tests lower them all. */
export interface Tuning {
    /** The work for a search near the roots, before any system is built. */
    readonly glance: number;
    /** A process that terms explore with this much work is not taken apart. */
    readonly plain: number;
    /** The same, where the states are to be listed: enough for every system that a person could read. */
    readonly readable: number;
    /** The work of the first turn at building a system. Each turn has twice that of the last. */
    readonly turn: number;
    /** Comparing two networks component by component is a short cut, so it gets only this much work. */
    readonly congruenceWork: number;
    /** Whether parts are reduced before they are composed. */
    readonly compositional: boolean;
    /** A subnetwork with more components than this stays in one piece, since shared ones can multiply exponentially. */
    readonly flattened: number;
    /** Networks that overlap are each built in full, where terms would share their states: so there may not be many. */
    readonly networks: number;
    /** Counters that need more words than this would be slower than terms are. */
    readonly counterWords: number;
    /** Above this many states, a few copies of a component are quicker apart than in counters. */
    readonly pooledStates: number;
    /** Weak minimisation is not linear, and seldom gains much on branching: only parts up to this size get it. */
    readonly weakStates: number;
    /** From a turn of this much work on, a network is also tried as decision diagrams. */
    readonly diagrams: number;
    /** The work that each order of their levels gets, before the worse half are dropped. */
    readonly heat: number;
    /** Up to this many pairs of a state and a subformula have a place each. More are hashed. */
    readonly denseVertices: number;
    /** The work that the kernel spends on deciding one finite remainder itself. */
    readonly kernelWork: number;
    /** An input with up to this many values is a sum. A larger one takes only those that it is offered. */
    readonly summedValues: number;
    /** So many instances are made to see whether they come to an end. After that their text has to tell. */
    readonly surveyedInstances: number;
    /** The work for looking into one instance of a family before it is assumed. It grows with a search's own. */
    readonly probeWork: number;
    /** Asking the host about memory costs more than an array of fewer words does. */
    readonly reservedWords: number;
}

export const DEFAULT_TUNING: Tuning = {
    glance: 20_000,
    plain: 2_000,
    readable: 200_000,
    turn: 8_000,
    congruenceWork: 3_000_000,
    compositional: true,
    flattened: 512,
    networks: 12,
    counterWords: 256,
    pooledStates: 256,
    weakStates: 1_000,
    diagrams: 250_000,
    heat: 100_000,
    denseVertices: 2 ** 25,
    kernelWork: 100_000,
    summedValues: 1_024,
    surveyedInstances: 1_000,
    probeWork: 500,
    reservedWords: 2 ** 16,
};
