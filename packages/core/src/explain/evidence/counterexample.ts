import { NO_STEP, type DependencyGraph, type Truths, type Vertex } from '../../finite/formulas/dependencies.js';
import { solve } from '../../finite/formulas/fixpoints.js';
import { formulaAt } from '../../finite/formulas/nodes.js';
import { LtsSpace } from '../../finite/lts/space.js';
import type { Semantics } from '../../semantics/semantics.js';
import { TAU } from '../../semantics/terms/actions.js';
import type { Term } from '../../semantics/terms/term.js';
import { IntList, ints } from '../../support/arrays.js';
import { Undecided } from '../../support/budget.js';
import { printFormula } from '../../syntax/print.js';
import { Blame, spellingOf } from './blame.js';
import type { Counterexample, Ending, Leg } from './evidence.js';
import { knotsOf } from './lasso.js';
import { STATE_SIZE } from './printer.js';
import { withPath, type Walked } from './run-of-legs.js';

/** A path in the graph, with the transitions along it. */
interface Walk {
    readonly steps: readonly number[];
    readonly end: Vertex;
    readonly shortest: boolean;
}

/** The work for making sure, on a space that unfolds, that no trace is shorter. An infinite system can leave that open for good. */
const WORK_FOR_SHORTEST = 1_000_000;
const MAX_LEGS = 8;
const FORMULA_LENGTH = 2000;
const UNSEEN = -1;

/** Follows a false formula to where it goes wrong, from a process that was `written` so. */
export function counterexample(
    semantics: Semantics,
    graph: DependencyGraph,
    valuation: Truths,
    written: Term | undefined = graph.space.term?.(graph.start),
): Counterexample {
    const { budget } = semantics;
    const walked = (value: Truths): Walked => {
        const transitions: number[] = [];
        return { found: new Walker(semantics, graph, value).counterexample(transitions), transitions };
    };
    let best = walked(valuation);
    const limit = graph.space instanceof LtsSpace ? Infinity : budget.spent + WORK_FOR_SHORTEST;
    while (!best.found.legs[0].shortest && !graph.complete) {
        const next = budget.settle({ work: limit - budget.spent }, () => {
            graph.widen(graph.size);
            return walked(solve(graph));
        });
        if (next instanceof Undecided) break;
        best = next;
    }
    return written ? withPath(semantics, graph.space, best, written) : best.found;
}

function stay(vertex: Vertex): Walk {
    return { steps: [], end: vertex, shortest: true };
}

class Walker {
    private readonly blame: Blame;

    constructor(
        private readonly semantics: Semantics,
        private readonly graph: DependencyGraph,
        private readonly value: Truths,
    ) {
        this.blame = new Blame(graph.equations);
    }

    /** A leg ends where it leaves a recursion: at the state that offends against an invariant. */
    counterexample(taken: number[]): Counterexample {
        const { graph } = this;
        const legs: Leg[] = [];
        let [vertex, state] = [0, graph.start];
        for (;;) {
            const inLegs = legs.length < MAX_LEGS;
            const isEnd = (next: Vertex, from: Vertex): boolean =>
                !this.passes(next) ||
                (inLegs && graph.node(from).block.recursive && graph.node(from).block !== graph.node(next).block);
            const direct = this.passes(vertex) ? this.walk(vertex, isEnd) : stay(vertex);
            const { walk, loop } = direct ? { walk: direct, loop: undefined } : this.lasso(vertex);
            for (const step of [...walk.steps, ...(loop?.steps ?? [])]) taken.push(step);
            vertex = walk.end;
            if (walk.steps.length > 0) state = graph.space.target(walk.steps.at(-1)!);
            const trace = this.labels(walk.steps);
            const term = graph.space.term?.(state);
            const leg = {
                ...(trace.length === 0 && legs.length > 0 ? legs.pop()! : { trace, shortest: walk.shortest }),
                ...(term && { state: this.semantics.show(term, STATE_SIZE) }),
                formula: printFormula(formulaAt(graph.node(vertex)), FORMULA_LENGTH),
            };
            legs.push(leg);
            if (loop) {
                const ending = {
                    kind: 'loop',
                    loop: this.labels(loop.steps),
                    ...spellingOf(graph.node(vertex)),
                } as const;
                return { kind: 'counterexample', legs, ending };
            }
            if (!this.passes(vertex)) return { kind: 'counterexample', legs, ending: this.ending(vertex) };
        }
    }

    private passes(vertex: Vertex): boolean {
        return this.blame.passes(this.graph.node(vertex));
    }

    /** The path with the fewest steps to an end, through false vertices whose priority is at least `outermost`. */
    private walk(
        start: Vertex,
        isEnd: (next: Vertex, from: Vertex) => boolean,
        outermost: number = 0,
    ): Walk | undefined {
        const { graph, value } = this;
        const { space } = graph;
        const parents = ints(graph.size, space.budget).fill(UNSEEN);
        const steps = ints(graph.size, space.budget);
        // An undecided vertex is followed too: only if it ends in doubt may a shorter path lie behind it.
        const doubtful = new Uint8Array(graph.size);
        let doubt = false;
        // Three words for each move: the vertex, the one before it, and the transition between them.
        let [layer, further] = [new IntList(space.budget), new IntList(space.budget)];
        const expand = (vertex: Vertex): void => {
            const node = graph.node(vertex);
            graph.forEachSuccessor(vertex, (next, t) => {
                if (value(next) === true || !this.blame.follows(node, graph.node(next))) return;
                if (graph.node(next).priority < outermost) return;
                if (parents[next] !== UNSEEN && !doubtful[next] && !isEnd(next, vertex)) return;
                const moves = t === NO_STEP || (!space.term && space.action(t) === TAU) ? layer : further;
                moves.push(next);
                moves.push(vertex);
                moves.push(t);
            });
        };
        parents[start] = start;
        for (expand(start); layer.length + further.length > 0; [layer, further] = [further, layer]) {
            const shortest = !doubt;
            for (let i = 0; i < layer.length; i += 3) {
                const [vertex, from, step] = [layer.items[i], layer.items[i + 1], layer.items[i + 2]];
                const unsure = value(vertex) === undefined || doubtful[from] === 1;
                if (isEnd(vertex, from)) {
                    doubt ||= unsure;
                    if (unsure) continue;
                    const path = [step];
                    for (let at = from; at !== start; at = parents[at]) path.push(steps[at]);
                    return { steps: path.filter((t) => t !== NO_STEP).reverse(), end: vertex, shortest };
                }
                if (parents[vertex] !== UNSEEN && (unsure || !doubtful[vertex])) continue;
                parents[vertex] = from;
                steps[vertex] = step;
                doubtful[vertex] = Number(unsure);
                if (graph.isOpen(vertex)) doubt = true;
                else expand(vertex);
            }
            layer.length = 0;
        }
        return undefined;
    }

    /** With no end in reach, the blame goes round a least fixed point. */
    private lasso(start: Vertex): { walk: Walk; loop: Walk } {
        const { graph } = this;
        const knots = knotsOf(
            graph,
            (from, to) => this.value(to) === false && this.blame.follows(graph.node(from), graph.node(to)),
        );
        const walk = knots.has(start) ? stay(start) : this.walk(start, (next) => knots.has(next))!;
        return { walk, loop: this.walk(walk.end, (next) => next === walk.end, graph.node(walk.end).priority)! };
    }

    private ending(vertex: Vertex): Ending {
        const node = this.graph.node(vertex);
        const { role, block, formula } = node;
        const isLeast = block.recursive && !block.greatest && !block.alternating;
        if (isLeast && (role === 'junction' || formula.kind === 'fixpoint')) {
            const outermost = this.graph.equations.nodes.find((each) => each.block === block && each.priority === 1)!;
            return { kind: 'unreached', ...spellingOf(outermost) };
        }
        if (role !== 'modality') return { kind: role === 'junction' ? 'no-disjunct' : 'false' };
        const reached = new Set([vertex]);
        for (const next of reached) {
            if (this.graph.node(next) !== node) return { kind: 'no-witness' };
            this.graph.forEachSuccessor(next, (successor) => reached.add(successor));
        }
        return { kind: 'no-move' };
    }

    private labels(steps: readonly number[]): string[] {
        const { space } = this.graph;
        const actions = steps.map((t) => space.action(t)).filter((action) => space.term || action !== TAU);
        return actions.map((action) => this.semantics.alphabet.label(action));
    }
}
