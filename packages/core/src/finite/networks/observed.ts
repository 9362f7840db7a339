import type { Semantics } from '../../semantics/semantics.js';
import type { Action } from '../../semantics/terms/actions.js';
import type { Term } from '../../semantics/terms/term.js';
import { Undecided, type Resumable } from '../../support/budget.js';
import { acceptedTrace, type Aim } from '../diagrams/accepted-trace.js';
import { MAX_LEVELS } from '../diagrams/diagrams.js';
import { minimise } from '../refinement/classes.js';
import type { Acceptor } from '../traces/acceptor.js';
import { leafSystems } from './components.js';
import { Network } from './network.js';

/** A shortest weak trace of a network that is accepted, or nothing if it has none. It throws if it cannot tell. */
export function* traceAcceptedBy<Memory>(
    semantics: Semantics,
    root: Term,
    acceptor: Acceptor<Memory>,
    aim: Aim,
): Resumable<Action[] | undefined> {
    const { budget } = semantics;
    const network = new Network(semantics, root);
    const { leaves, outside } = network;
    if (leaves.reduce((sum, { copies }) => sum + copies, 0) >= MAX_LEVELS)
        throw new Undecided('there are too many components');
    const [systems] = yield* leafSystems(semantics, [network]);
    const components = systems.map((lts, i) => ({
        lts: minimise(lts, 'branching', budget).lts,
        initial: new Map([[0, leaves[i].copies]]),
    }));
    return yield* acceptedTrace(components, outside, acceptor, aim, budget);
}
