import type { Semantics } from '../../semantics/semantics.js';
import { TAU } from '../../semantics/terms/actions.js';
import type { Term } from '../../semantics/terms/term.js';
import type { Budget, Resumable } from '../../support/budget.js';
import { isBisimulationLike, seesDivergence, type RelationName } from '../../syntax/relations.js';
import { bothWhole, completing } from '../lts/growing.js';
import { disjointUnion, juxtaposed, OPEN, type Lts } from '../lts/lts.js';
import { classes, isEquivalence, type Equivalence } from '../refinement/classes.js';
import { preserving, relatePreorder } from '../relations/preorders.js';
import { relate } from '../relations/relate.js';
import { leafSystems } from './components.js';
import { Composition } from './composition.js';
import { Network } from './network.js';
import { Quotients } from './quotients.js';

interface Component {
    readonly lts: Lts;
    copies: number;
}

/**
 * If two networks have components in common, and the rest of one is related to the rest of the other, then the networks
 * are related, since the static operators preserve the relation. It gives the states of the rests if so. Otherwise nothing is known.
 */
export function* cancels(
    semantics: Semantics,
    given: RelationName,
    left: Term,
    right: Term,
): Resumable<number | undefined> {
    const { budget } = semantics;
    // Hiding does not preserve must testing.
    const relation = seesDivergence(given) ? 'divergence-preserving-branching' : given;
    const equivalence = !isBisimulationLike(relation)
        ? preserving(relation)
        : isEquivalence(relation)
          ? relation
          : 'strong';
    const ports = new SharedPorts();
    const networks = [left, right].map((root) => new Network(semantics, root));
    const systems = yield* leafSystems(semantics, networks);
    const sides = networks.map((network, i) => ports.componentsOf(network, systems[i]));
    const common = cancelled(sides[0], sides[1], equivalence, budget);
    if (common.length === 0) return undefined;
    const matched = new Set(common.flatMap(({ actions }) => [...new Set(actions)].map((action) => action ^ 1)));
    // A port stays open, under its own name, if the outside or a common component can use it.
    const outside = ports.outside.map((seen, action) =>
        action <= OPEN || (seen <= TAU && !matched.has(action) && !matched.has(action ^ 1)) ? seen : action,
    );
    const reducer = new Quotients(equivalence, false, budget);
    const rests = sides.map((side) => {
        const pools = side
            .filter(({ copies }) => copies > 0)
            .map(({ lts, copies }) => ({ lts, initial: new Map([[0, copies]]) }));
        return new Composition(pools, outside, reducer, budget);
    });
    yield* completing(rests, budget);
    const [ours, theirs] = bothWhole(rests[0], rests[1])!;
    const [lts, q] = [disjointUnion(ours, theirs, budget), ours.states];
    const related = isBisimulationLike(relation)
        ? relate(lts, relation, 0, q, budget)
        : relatePreorder(lts, relation, 0, q, budget);
    return related ? lts.states : undefined;
}

/** Takes the equivalent components off both sides, and returns one of each kind. */
function cancelled(
    left: readonly Component[],
    right: readonly Component[],
    equivalence: Equivalence,
    budget: Budget,
): Lts[] {
    const { lts, bases } = juxtaposed(
        [...left, ...right].map(({ lts }) => lts),
        budget,
    );
    const { blockOf } = classes(lts, equivalence, budget);
    const waiting = new Map<number, Component[]>();
    right.forEach((component, i) => {
        const block = blockOf[bases[left.length + i]];
        if (!waiting.get(block)?.push(component)) waiting.set(block, [component]);
    });
    return left.flatMap((ours, i) => {
        const before = ours.copies;
        for (const theirs of waiting.get(blockOf[bases[i]]) ?? []) {
            const copies = Math.min(ours.copies, theirs.copies);
            ours.copies -= copies;
            theirs.copies -= copies;
        }
        return ours.copies < before ? [ours.lts] : [];
    });
}

/**
 * One numbering for the ports of several networks. The nth port for a channel is the same in each, if it looks the
 * same from outside. That is only a guess at what corresponds; but no two ports of one network get one number.
 */
class SharedPorts {
    readonly outside: number[] = [TAU, OPEN];
    private readonly inputs = new Map<string, number>();

    componentsOf({ leaves, channels, outside }: Network, systems: readonly Lts[]): Component[] {
        const counts = new Map<string, number>();
        const inputs = channels.map((channel, port) => {
            if (port === 0) return TAU;
            const kind = `${channel} ${outside[2 * port]}`;
            const name = `${kind} ${counts.set(kind, (counts.get(kind) ?? 0) + 1).get(kind)}`;
            if (!this.inputs.has(name))
                this.inputs.set(name, this.outside.push(outside[2 * port], outside[2 * port + 1]) - 2);
            return this.inputs.get(name)!;
        });
        return leaves.map(({ copies }, i) => ({
            lts: { ...systems[i], actions: systems[i].actions.map((action) => inputs[action >> 1] + (action & 1)) },
            copies,
        }));
    }
}
