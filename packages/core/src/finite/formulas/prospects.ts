/** What is left of a formula along a run, as far as one run can give it a value. */
import { TAU, type Action } from '../../semantics/terms/actions.js';
import { Undecided, type Budget } from '../../support/budget.js';
import type { Acceptor } from '../traces/acceptor.js';
import type { Equations } from './equations.js';
import type { Node, Operand } from './nodes.js';

/** Nodes of which any one, if it has the value that is sought at the present state, gives the formula that value. */
export interface Prospects {
    /** One of them has it everywhere. */
    readonly certain: boolean;
    /** Those that need all their operands to have it. */
    readonly demanding: readonly Node[];
    /** The operands of the others that lie a step ahead. */
    readonly ahead: readonly Operand[];
    readonly successors: Map<Action, Prospects | undefined>;
}

/** The subset construction on the nodes of a formula, on demand. Nothing stands for no prospects. */
export class Prospecting {
    private readonly known = new Map<string, Prospects>();

    constructor(
        readonly equations: Equations,
        /** The one that is sought. */
        private readonly value: boolean,
        protected readonly budget: Budget,
    ) {}

    start(): Prospects | undefined {
        return this.prospects([this.equations.root]);
    }

    after({ ahead, successors }: Prospects, action: Action): Prospects | undefined {
        const known = successors.get(action);
        if (known || successors.has(action)) return known;
        this.budget.tick(ahead.length >> 2);
        const next = this.prospects(ahead.filter((operand) => follows(operand, action)).map(({ node }) => node));
        successors.set(action, next);
        return next;
    }

    /**
     * If the formula has the value just when some finite run leads to certainty, the automaton of those runs. That is so
     * for `false` and a formula of boxes, conjunctions and greatest fixed points, and for the dual.
     */
    acceptor(): Acceptor<Prospects> | undefined {
        const { value } = this;
        const isLinear = (node: Node): boolean =>
            (this.needsOne(node) || node.operands.length === 0) &&
            !(node.role === 'fixpoint' && node.block.recursive && node.greatest === value);
        const start = this.equations.nodes.every(isLinear) && this.start();
        if (!start) return undefined;
        const blind = (prospects: Prospects): Prospects => {
            if (!prospects.certain && this.after(prospects, TAU) !== prospects)
                throw new Undecided('the formula counts taus');
            return prospects;
        };
        return {
            start: blind(start),
            after: (prospects, action) => {
                const next = this.after(prospects, action);
                return next && blind(next);
            },
            accepts: ({ certain }) => certain,
        };
    }

    /** Whether one operand with the value is enough for the node to have it. */
    protected needsOne({ conjunctive, operands }: Node): boolean {
        return conjunctive !== this.value || (operands.length === 1 && !operands[0].after);
    }

    private prospects(seeds: readonly Node[]): Prospects | undefined {
        const reached = new Set(seeds);
        for (const node of reached) {
            this.budget.tick();
            if (this.needsOne(node)) for (const operand of node.operands) if (!operand.after) reached.add(operand.node);
        }
        const nodes = [...reached]
            .filter((node) => !this.needsOne(node) || node.operands.some(({ after }) => after))
            .sort((a, b) => a.id - b.id);
        if (nodes.length === 0) return undefined;
        const key = nodes.map(({ id }) => id).join();
        if (!this.known.has(key)) {
            const demanding = nodes.filter((node) => !this.needsOne(node));
            const certain = demanding.some(({ operands }) => operands.length === 0);
            const ahead = nodes.flatMap((node) =>
                this.needsOne(node) ? node.operands.filter(({ after }) => after) : [],
            );
            this.known.set(key, { certain, demanding, ahead, successors: new Map() });
        }
        return this.known.get(key);
    }
}

export function follows({ after }: Operand, action: Action): boolean {
    return after === 'any' || after?.has(action) === true;
}
