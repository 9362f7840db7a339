/** A random run that settles a formula by itself: one that breaks an invariant, or that shows something possible. */
import type { Budget, Resumable } from '../../support/budget.js';
import { walk, Walker, type Monitor, type Run, type Terrain } from '../traces/walks.js';
import { DependencyGraph } from './dependencies.js';
import type { Equations } from './equations.js';
import type { Evaluation } from './evaluation.js';
import { solve } from './fixpoints.js';
import type { Node, Operand } from './nodes.js';
import { follows, Prospecting, type Prospects } from './prospects.js';

export function settlingRun(budget: Budget, terrain: () => Terrain, equations: Equations): Resumable<Evaluation> {
    return walk(budget, () =>
        [false, true].map((value) => new Walker(terrain(), new Prospector(equations, value, budget))),
    );
}

/** How far below a node its value is sought at one state. */
const DEPTH = 6;

/** It only says where to look. The value is that of the equations, solved at the states of the run. */
class Prospector extends Prospecting implements Monitor<Prospects, Evaluation> {
    inspect({ space, roots, states, memories }: Run<Prospects>): Evaluation | undefined {
        const state = states[states.length - 1];
        const prospects = memories[memories.length - 1];
        const first = space.first(state);
        const end = space.end(state);
        const enables = (operand: Operand): boolean => {
            for (let t = first; t < end; t++) if (follows(operand, space.action(t))) return true;
            return false;
        };
        let promising = prospects.certain || prospects.demanding.some((node) => this.showsAtOnce(node, enables, DEPTH));
        for (let t = first; t < end && !promising; t++)
            promising = this.after(prospects, space.action(t))?.certain === true;
        if (!promising) return undefined;
        const graph = new DependencyGraph(space, this.equations, roots[0]);
        const ahead = Array.from({ length: end - first }, (_, i) => space.target(first + i));
        graph.expandAt(new Set([...states, ...ahead]));
        const valuation = solve(graph);
        return valuation(0) === undefined ? undefined : { graph, valuation };
    }

    /** Whether a node has the value because of the steps that a state lacks, as a diamond does at a deadlock. */
    private showsAtOnce(node: Node, enables: (operand: Operand) => boolean, depth: number): boolean {
        this.budget.tick();
        const below = (operand: Operand): boolean => depth > 0 && this.showsAtOnce(operand.node, enables, depth - 1);
        return this.needsOne(node)
            ? node.operands.some((operand) => !operand.after && below(operand))
            : node.operands.every((operand) => (operand.after ? !enables(operand) : below(operand)));
    }
}
