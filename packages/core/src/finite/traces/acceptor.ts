import type { Action } from '../../semantics/terms/actions.js';

/** A deterministic automaton that reads visible actions, and is blind to taus. It throws if it cannot tell. */
export interface Acceptor<Memory> {
    readonly start: Memory;
    /** Nothing once it can accept no continuation. */
    after(memory: Memory, action: Action): Memory | undefined;
    accepts(memory: Memory): boolean;
}
