/** Ways to the quotient of a product that do not list all its states. They take turns with the one that does. */
import { Undecided, type Budget } from '../../support/budget.js';
import { fitsDiagrams, levelsOf } from '../diagrams/levels.js';
import { DiagramQuotient } from '../diagrams/quotient.js';
import { Reachability } from '../diagrams/reachability.js';
import { OPEN, type Lts } from '../lts/lts.js';
import type { Equivalence } from '../refinement/classes.js';
import { ConfluentProduct } from './confluence.js';
import type { Pool } from '../lts/pool.js';

export interface Shortcut {
    /** It is under way, and may yet get there. */
    readonly hopeful: boolean;
    /** It is far likelier to get there than listing is. */
    readonly favoured: boolean;
    /**
     * Takes its share of a turn. What it gives in the end is equivalent to the product, and has a tau within the class
     * of its root if the product has. It may be slower than the product: only its quotient can stand for that.
     */
    advance(work: number): Lts | undefined;
}

export function shortcutsFor(
    parts: readonly Pool[],
    outside: (action: number) => number,
    equivalence: Equivalence,
    budget: Budget,
): Shortcut[] {
    if (equivalence === 'strong' || parts.some(({ lts }) => lts.actions.includes(OPEN))) return [];
    const seesDivergence = equivalence === 'divergence-preserving-branching';
    return [new ByConfluence(parts, outside, budget), new ByDiagrams(parts, outside, seesDivergence, budget)];
}

const CONFLUENCE_SHARE = 1 / 4;
/** After so many states, at least half must have had a confluent tau. */
const TRIAL_STATES = 500;

class ByConfluence implements Shortcut {
    readonly favoured = false;
    private product: ConfluentProduct | undefined;

    constructor(parts: readonly Pool[], outside: (action: number) => number, budget: Budget) {
        const product = new ConfluentProduct(parts, outside, budget);
        if (product.applies) this.product = product;
    }

    get hopeful(): boolean {
        return this.product !== undefined;
    }

    advance(work: number): Lts | undefined {
        const { product } = this;
        if (!product) return undefined;
        product.advance(CONFLUENCE_SHARE * work);
        const { stuck, expanded, hurried } = product;
        if (stuck || (expanded > TRIAL_STATES && 2 * hurried < expanded)) this.product = undefined;
        return hurried > 0 ? product.whole() : undefined;
    }
}

/** A pass takes time with the square of the blocks, so the method has less hope with each. */
const FEW_BLOCKS = 32;
const MAX_BLOCKS = 1024;
/** The odds from which listing has to stand back. */
const FAVOURITE = 2;
const LEAST_SHARE = 1 / 16;

class ByDiagrams implements Shortcut {
    private race: Reachability | undefined;
    private quotient: DiagramQuotient | undefined;
    private over: boolean;
    private spent = 0;

    constructor(
        private readonly parts: readonly Pool[],
        private readonly outside: (action: number) => number,
        private readonly seesDivergence: boolean,
        private readonly budget: Budget,
    ) {
        this.over = !fitsDiagrams(parts);
    }

    get hopeful(): boolean {
        return this.race !== undefined;
    }

    get favoured(): boolean {
        return this.race !== undefined && this.odds(this.race) >= FAVOURITE;
    }

    advance(work: number): Lts | undefined {
        const { budget } = this;
        if (this.over || work < budget.tuning.diagrams) return undefined;
        const race = (this.race ??= new Reachability(
            levelsOf(this.parts),
            (action) => this.outside(action) >= 0,
            budget,
        ));
        for (const start = this.spent; ;) {
            const left = start + work * Math.max(LEAST_SHARE, Math.min(this.odds(race), FAVOURITE)) - this.spent;
            if (left <= 0) return undefined;
            const before = budget.spent;
            const result = budget.settle({}, () => this.step(race, Math.min(left, race.stint)));
            this.spent += budget.spent - before + 1;
            if (result instanceof Undecided) budget.poll();
            else if (result) return result;
            if (race.full || (this.quotient?.size ?? 0) > MAX_BLOCKS || (result && result.resource !== 'work')) break;
        }
        [this.over, this.race, this.quotient] = [true, undefined, undefined];
        return undefined;
    }

    private step(race: Reachability, work: number): Lts | Undecided | undefined {
        const { budget, quotient } = this;
        if (quotient) return budget.attempt({ work }, () => quotient.step());
        const reachable = race.advance(work);
        if (reachable) this.quotient = new DiagramQuotient(reachable, this.outside, this.seesDivergence, budget);
        return undefined;
    }

    private odds(race: Reachability): number {
        const crowding = Math.max(1, (this.quotient?.size ?? 0) / FEW_BLOCKS) ** 2;
        return Math.min(race.odds(this.spent), 16 * FAVOURITE) / crowding;
    }
}
