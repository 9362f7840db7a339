import type { Action } from '../../semantics/terms/actions.js';
import type { Term } from '../../semantics/terms/term.js';
import { IntList } from '../../support/arrays.js';
import type { Budget } from '../../support/budget.js';
import { Latch } from '../../support/latch.js';
import type { State } from '../lts/lts.js';
import type { Space } from '../lts/space.js';
import type { Pool } from '../lts/pool.js';
import { Product } from './product.js';

const FOLDED = -1;

/** A product whose states are unfolded when they are first asked for, in any order. No pool may have an open state. */
export class LazyProduct extends Product implements Space {
    declare readonly budget: Budget;
    /** Which of the builder's rows each state has. */
    private readonly rows: IntList;
    private readonly unfolding = new Latch();

    constructor(
        pools: readonly Pool[],
        outside: (action: number) => number,
        private readonly termIn: (product: Product, state: State) => Term,
        budget: Budget,
    ) {
        super(pools, outside, budget);
        this.rows = new IntList(budget);
    }

    readonly term = (state: State): Term => this.termIn(this, state);

    first(state: State): number {
        return this.builder.offset(this.rowOf(state));
    }

    end(state: State): number {
        return this.builder.offset(this.rowOf(state) + 1);
    }

    action(transition: number): Action {
        return this.builder.action(transition);
    }

    target(transition: number): State {
        return this.builder.target(transition);
    }

    private rowOf(state: State): number {
        const { rows } = this;
        while (rows.length <= state) rows.push(FOLDED);
        if (rows.items[state] === FOLDED) this.unfolding.guard(() => this.unfold(state));
        return rows.items[state];
    }

    private unfold(state: State): void {
        this.budget.admit(this.size);
        this.expand(state);
        this.builder.endState();
        this.rows.items[state] = this.builder.states - 1;
    }
}
