import type { Semantics } from '../../semantics/semantics.js';
import { channelOf, complement, inputOn, TAU, type Action, type Channel } from '../../semantics/terms/actions.js';
import { hides, renamed } from '../../semantics/terms/term.js';
import type { Parallel, Relabelling, Restriction, Term } from '../../semantics/terms/term.js';
import { OPEN } from '../lts/lts.js';

/** What the outside sees of a restricted action. */
export const BLOCKED = -1;

/** An operand that is not taken apart. */
export interface Leaf {
    readonly term: Term;
    readonly copies: number;
    /** Leaves with the same place are operands of one parallel composition, under the same relabelling. */
    readonly place: string;
    /** An action of the term as one of the network. */
    rename(action: Action): Action;
}

type Scope = (action: Action) => Action;
/** Puts a term together again, given the states that the copies of each leaf are in. */
type Assembly = (states: readonly ReadonlyMap<Term, number>[]) => Term;

/** Whether a state is a parallel composition, under any restrictions and relabellings. */
export function isNetwork(term: Term): boolean {
    return spineOf(term).core.kind === 'parallel';
}

function spineOf(term: Term): { operators: (Restriction | Relabelling)[]; core: Term } {
    const operators: (Restriction | Relabelling)[] = [];
    for (; term.kind === 'restriction' || term.kind === 'relabelling'; term = term.body) operators.unshift(term);
    return { operators, core: term };
}

/**
 * A nest of static operators as one flat parallel composition. Every restriction, and every hiding, gets ports of its
 * own, so that two leaves synchronise just when they have complementary actions on a port. Actions on ports are
 * numbered like those on channels.
 */
export class Network {
    readonly leaves: Leaf[] = [];
    /** What each action becomes when a leaf does it alone. It grows as `rename` meets new channels. */
    readonly outside: number[] = [TAU, OPEN];
    /** For each port, the channel for which it was made. */
    readonly channels: Channel[] = [0];
    readonly assemble: Assembly;
    private readonly weights = new Map<Term, number>();
    private compositions = 0;

    constructor(
        private readonly semantics: Semantics,
        root: Term,
    ) {
        const { operators, core } = spineOf(root);
        const seen = (action: Action): number => {
            for (const operator of operators) {
                if (operator.kind === 'relabelling') action = renamed(operator.renaming, action);
                else if (hides(operator.hidden, action)) return BLOCKED;
            }
            return action;
        };
        const scope = this.scope((channel) => this.port(channel, seen(inputOn(channel))));
        const inner = this.parallel(core as Parallel, scope);
        this.assemble = (states) => operators.reduce((body, operator) => this.apply(operator, body), inner(states));
    }

    private port(channel: Channel, input: number): Action {
        this.channels.push(channel);
        return this.outside.push(input, input === BLOCKED ? BLOCKED : complement(input)) - 2;
    }

    private scope(inputFor: (channel: Channel) => Action): Scope {
        const inputs = new Map<Channel, Action>();
        return (action) => {
            const channel = channelOf(action);
            if (channel === 0) return action;
            let input = inputs.get(channel);
            if (input === undefined) inputs.set(channel, (input = inputFor(channel)));
            return action & 1 ? complement(input) : input;
        };
    }

    private parallel({ parts, counts }: Parallel, scope: Scope): Assembly {
        this.semantics.budget.tick(parts.length);
        const place = this.compositions++;
        const operands = parts.map((part, i) =>
            counts[i] === 1 && this.isFlat(part) ? this.nested(part, scope) : this.leaf(part, counts[i], scope, place),
        );
        return (states) => this.semantics.laws.parallel(operands.map((operand) => operand(states)));
    }

    private nested(term: Term, outer: Scope): Assembly {
        if (term.kind !== 'restriction' && term.kind !== 'relabelling') return this.parallel(term as Parallel, outer);
        const scope = this.scope((channel) => {
            const input = inputOn(channel);
            if (term.kind === 'restriction')
                return hides(term.hidden, input) ? this.port(channel, BLOCKED) : outer(input);
            const image = renamed(term.renaming, input);
            return image === TAU ? this.port(channel, TAU) : outer(image);
        });
        const inner = this.nested(term.body, scope);
        return (states) => this.apply(term, inner(states));
    }

    /** A relabelling is kept out of a leaf, so that all the instances of one definition are explored once. */
    private leaf(part: Term, copies: number, scope: Scope, parent: number): Assembly {
        const instance = part.kind === 'relabelling' ? part : undefined;
        const index = this.leaves.length;
        this.leaves.push({
            term: instance?.body ?? part,
            copies,
            place: `${parent} ${instance?.renaming.id}`,
            rename: (action) => scope(instance ? renamed(instance.renaming, action) : action),
        });
        return (states) => {
            const parts = [...states[index].keys()].map((term) => (instance ? this.apply(instance, term) : term));
            return this.semantics.laws.parallel(parts, [...states[index].values()]);
        };
    }

    private apply(operator: Restriction | Relabelling, body: Term): Term {
        const { laws } = this.semantics;
        return operator.kind === 'restriction'
            ? laws.restriction(operator.hidden, body)
            : laws.relabelling(operator.renaming, body);
    }

    private isFlat(part: Term): boolean {
        const { operators, core } = spineOf(part);
        if (core.kind !== 'parallel' || this.weight(core) > this.semantics.budget.tuning.flattened) return false;
        return !operators.some((operator) => operator.kind === 'relabelling' && this.merges(operator));
    }

    /** Whether two channels get one name. On one port they would synchronise below the relabelling. */
    private merges({ renaming, body }: Relabelling): boolean {
        const { sorts } = this.semantics;
        const involved = new Set([...renaming.images].flatMap(([channel, image]) => [channel, channelOf(image)]));
        const images = [...involved]
            .filter((channel) => sorts.has(sorts.of(body), channel))
            .map((channel) => channelOf(renamed(renaming, inputOn(channel))))
            .filter((image) => image !== 0);
        return new Set(images).size < images.length;
    }

    private weight(term: Term): number {
        const { core } = spineOf(term);
        if (core.kind !== 'parallel') return 1;
        let weight = this.weights.get(core);
        if (weight === undefined) {
            this.weights.set(core, (weight = core.parts.reduce((sum, part) => sum + this.weight(part), 0)));
        }
        return weight;
    }
}
