import { IntList, ints } from '../../support/arrays.js';
import { VectorTable } from '../../support/vectors.js';
import type { State } from '../lts/lts.js';
import { LtsSpace, type Space } from '../lts/space.js';
import type { ActionSet } from './action-sets.js';
import type { Equations } from './equations.js';
import type { Node } from './nodes.js';

/** The question whether a state satisfies a node. They are numbered from 0, which is the first that was asked. */
export type Vertex = number;

/** Nothing where the value depends on a vertex that is still open. */
export type Truths = (vertex: Vertex) => boolean | undefined;

/** Whether a state may have more steps by some actions than its space gives. */
export type Omissions = (state: State, after: ActionSet | 'any') => boolean;

/** In place of a transition, for an operand at the same state. */
export const NO_STEP = -1;

const OPEN = -1;

/** The questions that one question leads to, as far as they have been opened: a Boolean equation system. */
export class DependencyGraph {
    /** The successors of an expanded vertex v are those in `successors` from `spans[2v]` up to `spans[2v + 1]`. */
    readonly spans: IntList;
    readonly successors: IntList;
    /** For each vertex, its state and its node. */
    private readonly questions: IntList;
    /** 1 + the vertex of each state and node, if there is room for all those. Otherwise they are hashed. */
    private readonly dense?: Int32Array;
    private readonly hashed: VectorTable;
    private readonly key = new Int32Array(2);
    private expanded = 0;
    private oldest = 0;

    constructor(
        readonly space: Space,
        readonly equations: Equations,
        readonly start: State,
        readonly omits?: Omissions,
    ) {
        this.spans = new IntList(space.budget);
        this.successors = new IntList(space.budget);
        this.questions = new IntList(space.budget);
        this.hashed = new VectorTable(2, space.budget);
        const places = space instanceof LtsSpace ? space.lts.states * equations.nodes.length : Infinity;
        if (places <= space.budget.tuning.denseVertices) this.dense = ints(places, space.budget);
        this.vertex(start, equations.root);
    }

    get size(): number {
        return this.spans.length >> 1;
    }

    get isDense(): boolean {
        return this.dense !== undefined;
    }

    get complete(): boolean {
        return this.expanded === this.size;
    }

    state(vertex: Vertex): State {
        return this.questions.items[2 * vertex];
    }

    node(vertex: Vertex): Node {
        return this.equations.nodes[this.questions.items[2 * vertex + 1]];
    }

    isOpen(vertex: Vertex): boolean {
        return this.spans.items[2 * vertex] === OPEN;
    }

    /** Whether an expanded vertex may lack some of its successors. */
    isCut(vertex: Vertex): boolean {
        const { omits } = this;
        return !!omits && this.node(vertex).operands.some(({ after }) => after && omits(this.state(vertex), after));
    }

    /** Expands this many more vertices, the oldest first. */
    widen(count: number): void {
        for (; count > 0 && this.oldest < this.size; this.oldest++) {
            if (!this.isOpen(this.oldest)) continue;
            this.expand(this.oldest);
            count--;
        }
    }

    /** Expands all the vertices at these states that can be got to by way of them. */
    expandAt(states: ReadonlySet<State>): void {
        for (let vertex = 0; vertex < this.size; vertex++)
            if (this.isOpen(vertex) && states.has(this.state(vertex))) this.expand(vertex);
    }

    /** Expands the newest vertices until the budget runs out, to reach a witness that lies deep in a wide system. */
    deepen(): void {
        const stack: Vertex[] = [];
        for (let known = this.oldest; ;) {
            for (; known < this.size; known++) if (this.isOpen(known)) stack.push(known);
            if (stack.length === 0) return;
            this.expand(stack.pop()!);
        }
    }

    forEachSuccessor(vertex: Vertex, visit: (successor: Vertex, transition: number) => void): void {
        const { space } = this;
        const state = this.state(vertex);
        for (const { node, after } of this.node(vertex).operands) {
            if (!after) {
                visit(this.vertex(state, node), NO_STEP);
                continue;
            }
            const [first, end] = [space.first(state), space.end(state)];
            space.budget.tick(end - first);
            for (let t = first; t < end; t++) {
                if (after === 'any' || after.has(space.action(t))) visit(this.vertex(space.target(t), node), t);
            }
        }
    }

    private expand(vertex: Vertex): void {
        const { successors, spans } = this;
        const first = successors.length;
        let last = OPEN;
        this.space.budget.tick(this.node(vertex).operands.length);
        this.forEachSuccessor(vertex, (successor) => {
            if (successor !== last) successors.push((last = successor));
        });
        spans.items[2 * vertex] = first;
        spans.items[2 * vertex + 1] = successors.length;
        this.expanded++;
    }

    private vertex(state: State, node: Node): Vertex {
        const { dense, key, questions, spans, size } = this;
        // `tt` and `ff` are the same everywhere.
        if (node.operands.length === 0) state = this.start;
        key[0] = state;
        key[1] = node.id;
        // Room is made first, so that a failed allocation leaves no vertex half entered.
        questions.makeRoom(2);
        spans.makeRoom(2);
        const vertex = dense
            ? (dense[state * this.equations.nodes.length + node.id] ||= size + 1) - 1
            : this.hashed.number(key);
        if (vertex < size) return vertex;
        questions.push(state);
        questions.push(node.id);
        spans.push(OPEN);
        spans.push(OPEN);
        return vertex;
    }
}
