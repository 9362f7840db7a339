import { TAU } from '../../semantics/terms/actions.js';
import type { Budget } from '../../support/budget.js';
import { LtsBuilder, reversed, type Lts } from '../lts/lts.js';
import { EMPTY, type Diagram, type Diagrams, type Steps } from './diagrams.js';
import { stepsOf } from './levels.js';
import type { Reachable } from './reachability.js';

type Edge = readonly [source: number, action: number, target: number];

/**
 * The branching quotient of a product whose states are never listed: each block is a decision diagram. A block is
 * split into the states that can get to a step into another by taus within it, and the rest. That goes on, in passes
 * over all blocks and actions, until a pass splits nothing; the steps that it met are those of the quotient.
 *
 * Each `step` takes effect only at its end, so one that was interrupted can be taken again.
 */
export class DiagramQuotient {
    private readonly diagrams: Diagrams;
    private readonly root: Diagram;
    private readonly reachable: Diagram;
    /** Tau comes first. */
    private readonly backwards: { readonly action: number; readonly steps: Steps }[];
    /** The root is in the first. */
    private blocks: Diagram[];
    /** For a block, subsets that all its states can reach by taus within it. */
    private readonly attractors = new Map<Diagram, ReadonlySet<Diagram>>();
    /** How many pairs of a block and an action this pass has used, and how many blocks it began with. */
    private used = 0;
    private before = 1;
    private edges: Edge[] = [];

    /** `outside` says what an action becomes when a component does it alone. It is negative if it cannot. */
    constructor(
        { diagrams, systems, root, states }: Reachable,
        outside: (action: number) => number,
        private readonly seesDivergence: boolean,
        private readonly budget: Budget,
    ) {
        [this.diagrams, this.root, this.reachable, this.blocks] = [diagrams, root, states, [states]];
        const turned = systems.map((lts) => reversed(lts, budget));
        const seen = new Set([TAU, ...systems.flatMap(({ actions }) => [...new Set(actions)].map(outside))]);
        this.backwards = [...seen]
            .filter((action) => action >= 0)
            .map((action) => {
                const alone = (own: number): boolean => outside(own) === action;
                return {
                    action,
                    steps: stepsOf(diagrams, turned, { alone, handshakes: () => action === TAU }, budget),
                };
            });
    }

    get size(): number {
        return this.blocks.length;
    }

    /**
     * Gives the quotient in the end. A tau loop in it says that a block diverges; or, if divergence is not seen, that
     * the root has a tau within its block.
     */
    step(): Lts | undefined {
        const { blocks, backwards } = this;
        if (this.used < blocks.length * backwards.length) {
            this.splitBy(Math.floor(this.used / backwards.length), backwards[this.used % backwards.length]);
        } else if (blocks.length > this.before) {
            [this.used, this.before, this.edges] = [0, blocks.length, []];
        } else {
            return this.quotient();
        }
        return undefined;
    }

    private splitBy(splitter: number, { action, steps }: { action: number; steps: Steps }): void {
        const { diagrams, reachable } = this;
        const target = this.blocks[splitter];
        const sources = diagrams.image(
            steps,
            target,
            action === TAU ? diagrams.difference(reachable, target) : reachable,
        );
        const blocks = [...this.blocks];
        const edges: Edge[] = [];
        this.budget.tick(blocks.length);
        this.blocks.forEach((block, index) => {
            const seed =
                action === TAU && index === splitter ? this.divergent(block) : diagrams.intersection(sources, block);
            const known = this.attractors.get(block) ?? new Set();
            const able = known.has(seed) ? block : diagrams.closure(this.backwards[0].steps, seed, block);
            if (able === block) edges.push([index, action, splitter]);
            if (able === block || able === EMPTY) return;
            const unable = diagrams.difference(block, able);
            // No tau leads from the unable to the able, so their ways to an attractor stay among them.
            this.attractors.set(unable, new Set([...known].map((set) => diagrams.intersection(set, unable))));
            this.attractors.set(able, new Set([seed]));
            const stays = diagrams.intersection(this.root, able) !== EMPTY;
            blocks[index] = stays ? able : unable;
            blocks.push(stays ? unable : able);
        });
        this.blocks = blocks;
        this.edges.push(...edges);
        this.used++;
    }

    /** The states of a block that can do taus within it for ever, if that counts. */
    private divergent(block: Diagram): Diagram {
        if (!this.seesDivergence) return EMPTY;
        for (let set = block; ;) {
            this.budget.tick();
            const kept = this.diagrams.image(this.backwards[0].steps, set, set);
            if (kept === set) return set;
            set = kept;
        }
    }

    private quotient(): Lts {
        const { diagrams, blocks, root } = this;
        const loops = !this.seesDivergence && diagrams.image(this.backwards[0].steps, blocks[0], root) !== EMPTY;
        const rows = blocks.map((): Edge[] => []);
        if (loops) rows[0].push([0, TAU, 0]);
        for (const edge of this.edges) rows[edge[0]].push(edge);
        const builder = new LtsBuilder(this.budget);
        for (const row of rows) {
            for (const [, action, target] of row) builder.add(action, target);
            builder.endState();
        }
        return builder.build();
    }
}
