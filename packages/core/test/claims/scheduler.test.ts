import { expect, test } from 'vitest';
import { growing, LAST_RESORT, resuming, schedule } from '../../src/claims/scheduler.js';
import { cutShort, Undecided, type Budget } from '../../src/support/budget.js';
import { budgetOf } from '../support/source.js';

/** A method that needs this much work, and notes its turns. */
function needing(work: number, name: string, log: string[], budget: Budget, more = {}) {
    const run = (given: number) => {
        log.push(`${name} ${given}`);
        budget.tick(work);
        return name;
    };
    return { name, turns: growing(10), run, ...more };
}

test('the least rank goes first, and a last resort waits for all others', () => {
    const [budget, log] = [budgetOf(), []];
    const methods = [
        needing(1, 'late', log, budget, { turns: [{ work: 5, rank: LAST_RESORT }] }),
        needing(1000, 'first', log, budget, { turns: growing(10, { last: 100 }) }),
        needing(1000, 'second', log, budget, { turns: growing(10, { factor: 2, last: 40 }) }),
    ];
    expect(schedule(budget, methods)).toBe('late');
    expect(log).toEqual(['first 10', 'second 10', 'second 20', 'first 40', 'second 40', 'late 5']);
});

test('a method that fails for good is not asked again, and only an exhaustive one gives the reason', () => {
    const failing = (name: string, exhaustive: boolean) => ({
        name,
        exhaustive,
        turns: growing(1),
        run: () => new Undecided(name),
    });
    expect(schedule(budgetOf(), [failing('guess', false), failing('listing', true)])).toMatchObject({
        message: 'listing',
    });
});

test('a search goes on where it paused, and starts afresh after an interruption', () => {
    const log: (string | number)[] = [];
    function* search() {
        log.push('start');
        for (let turns = 0; turns < 3; turns++) {
            log.push(yield);
            if (log.length === 3) throw cutShort();
        }
        return 'done';
    }
    const method = { name: 'search', turns: growing(1, { factor: 2 }), ...resuming(search, String) };
    expect(schedule(budgetOf(), [method])).toBe('done');
    expect(log).toEqual(['start', 1, 2, 'start', 4, 8, 16]);
});

test('a search that resumes is interrupted only beyond its slack', () => {
    const budget = budgetOf();
    const turns: number[] = [];
    function* search() {
        turns.push(yield);
        budget.tick(100);
        return 'done';
    }
    const method = { name: 'search', turns: growing(10, { factor: 2 }), ...resuming(search, String) };
    expect([schedule(budget, [method]), turns.splice(0)]).toEqual(['done', [10]]);
    expect([schedule(budget, [{ ...method, turns: growing(10, { factor: 2 }), slack: 3 }]), turns]).toEqual([
        'done',
        [10, 20, 40],
    ]);
});
