// The methods for tightly coupled networks, each beside the plain product or the literal definition.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DiagramQuotient } from '../../src/finite/diagrams/quotient.js';
import { likelyOrders } from '../../src/finite/diagrams/orders.js';
import { Reachability } from '../../src/finite/diagrams/reachability.js';
import { Equations } from '../../src/finite/formulas/equations.js';
import { ignoresInertTaus } from '../../src/finite/formulas/stuttering.js';
import { finish } from '../../src/finite/lts/growing.js';
import { disjointUnion, LtsBuilder, OPEN, type Lts } from '../../src/finite/lts/lts.js';
import { stutters } from '../../src/finite/lts/partition.js';
import { ConfluentProduct } from '../../src/finite/networks/confluence.js';
import type { Pool } from '../../src/finite/lts/pool.js';
import { BLOCKED } from '../../src/finite/networks/network.js';
import { withPortsShared } from '../../src/finite/networks/ports.js';
import { Product } from '../../src/finite/networks/product.js';
import { classes, minimise } from '../../src/finite/refinement/classes.js';
import { relate } from '../../src/finite/relations/relate.js';
import { DEFAULT_TUNING, Semantics, Undecided } from '../../src/index.js';
import { denotation } from '../reference/logic.js';
import { relationOn } from '../reference/relations.js';
import { assertProperty } from '../support/arbitraries.js';
import { divergentPairs } from '../support/divergent.js';
import { faultKinds, FaultyBudget } from '../support/faults.js';
import { budgetOf, parsed } from '../support/source.js';

const budget = budgetOf({ states: 1_000_000 });
/** Ports 1 and 2 are visible, port 3 is hidden, and the rest are restricted. */
const OUTSIDE = [0, OPEN, 2, 3, 4, 5, 0, 0, ...Array(12).fill(BLOCKED)];
const outside = (action: number) => OUTSIDE[action];
const alone = (action: number) => OUTSIDE[action] >= 0;

type Row = [action: number, target: number][];

function ltsOf(rows: Row[]): Lts {
    const builder = new LtsBuilder(budget);
    for (const row of rows) {
        for (const [action, target] of row) builder.add(action, target % rows.length);
        builder.endState();
    }
    return builder.build();
}

/** Components in a ring, each with a port to either neighbour. Some steps use any other, and some come in copies. */
const components = fc.noBias(
    fc
        .array(
            fc.tuple(
                fc.array(fc.array(fc.tuple(fc.nat(23), fc.nat(11)), { minLength: 1, maxLength: 2 }), {
                    minLength: 2,
                    maxLength: 4,
                }),
                fc.constantFrom(1, 1, 1, 1, 1, 1, 2),
            ),
            { minLength: 2, maxLength: 4 },
        )
        .map((all) =>
            all.map(([rows, copies], i) => {
                const [left, right] = [8 + 2 * i, 9 + 2 * ((i + 1) % all.length)];
                const rare = [0, 2, 3, 4, 5, 6, 7, 8, 9, 10];
                const actionOf = (n: number) => rare[n] ?? (n % 2 === 0 ? left : right);
                return { rows: rows.map((row): Row => row.map(([n, target]) => [actionOf(n), target])), copies };
            }),
        ),
);

const poolOf = ({ rows, copies }: { rows: Row[]; copies: number }): Pool => ({
    lts: ltsOf(rows),
    initial: new Map([[0, copies]]),
});
const productOf = (pools: readonly Pool[]) => finish(new Product(pools, outside, budget), budget);
const related = (a: Lts, relation, b: Lts) => relate(disjointUnion(a, b, budget), relation, 0, a.states, budget);
const rootStutters = (lts: Lts) => stutters(lts, classes(lts, 'branching', budget), 0);

test('taking confluent taus first keeps the class, with divergence, and a tau within that of the root', () => {
    let smaller = 0;
    assertProperty(
        fc.property(components, (given) => {
            const pools = given.map(poolOf);
            const [whole, reduced] = [productOf(pools), finish(new ConfluentProduct(pools, outside, budget), budget)];
            expect(related(whole, 'divergence-preserving-branching', reduced)).toBe(true);
            expect(rootStutters(reduced)).toBe(rootStutters(whole));
            if (reduced.targets.length < whole.targets.length) smaller++;
        }),
        3000,
    );
    expect(smaller).toBeGreaterThan(50);
});

test('sharing ports leaves the product as it is', () => {
    let shared = 0;
    assertProperty(
        fc.property(components, fc.infiniteStream(fc.nat(9)), (given, dice) => {
            // The two ports of the first component get twins. Those of one polarity mostly have the same transitions.
            const twinned = (row: Row): Row =>
                row.flatMap(([action, target]): Row => {
                    if (action < 8 || action > 11) return [[action, target]];
                    const die = dice.next().value;
                    const actions = action % 2 === 0 && die > 0 ? [action, action + 8] : [action + 8 * (die % 2)];
                    return actions.map((each) => [each, target]);
                });
            const pools = given.map(({ rows, copies }) => poolOf({ rows: rows.map(twinned), copies }));
            const fewer = withPortsShared(pools, OUTSIDE, budget);
            if (!fewer) return;
            shared++;
            const [before, after] = [productOf(pools), productOf(fewer)];
            expect([after.states, after.targets.length]).toEqual([before.states, before.targets.length]);
            expect(related(before, 'strong', after)).toBe(true);
        }),
        1000,
    );
    expect(shared).toBeGreaterThan(200);
});

test('each order of the levels has every component once', () => {
    let most = 0;
    assertProperty(
        fc.property(components, (given) => {
            const levels = given.map(({ rows }) => ({ lts: ltsOf(rows), initial: 0 }));
            const orders = likelyOrders(levels, alone, budget);
            for (const order of orders)
                expect(order.map((level) => levels.indexOf(level)).sort()).toEqual([...levels.keys()]);
            most = Math.max(most, orders.length);
        }),
        300,
    );
    expect(most).toBeGreaterThan(2);
});

test.each(['branching', 'divergence-preserving-branching'] as const)(
    'decision diagrams give the %s quotient, whichever order wins, and even if a step is interrupted',
    (equivalence) => {
        let struck = 0;
        assertProperty(
            fc.property(
                components,
                fc.integer({ min: 1, max: 200 }),
                fc.nat(1000),
                faultKinds,
                (given, heat, place, kind) => {
                    const levels = given.flatMap(({ rows, copies }) =>
                        Array(copies).fill({ lts: ltsOf(rows), initial: 0 }),
                    );
                    const whole = productOf(levels.map(({ lts }) => ({ lts, initial: new Map([[0, 1]]) })));
                    const minimal = minimise(whole, equivalence, budget).lts;
                    fc.pre(minimal.states <= 40);
                    const faulty = new FaultyBudget({ ...DEFAULT_TUNING, heat, reservedWords: 0 });
                    const race = new Reachability(levels, alone, faulty);
                    faulty.arm(place, kind);
                    const persist = (step) => {
                        for (;;) {
                            const result = faulty.settle({}, step);
                            expect(race.found).toBeLessThanOrEqual(whole.states);
                            if (result && !(result instanceof Undecided)) return result;
                        }
                    };
                    const reachable = persist(() => race.advance(Infinity));
                    const quotient = persist(
                        () => new DiagramQuotient(reachable, outside, equivalence !== 'branching', faulty),
                    );
                    const lts = persist(() => quotient.step());
                    expect([race.found, lts.states]).toEqual([whole.states, minimal.states]);
                    expect(related(whole, equivalence, lts)).toBe(true);
                    if (equivalence === 'branching') expect(rootStutters(lts)).toBe(rootStutters(whole));
                    if (faulty.struck) struck++;
                },
            ),
            600,
        );
        expect(struck).toBeGreaterThan(50);
    },
);

describe('a formula that is said to ignore inert taus', () => {
    const read = (text: string) => {
        const { program, claims } = parsed(`check 0 |= ${text};`);
        const { formula } = claims[0];
        const { root } = new Equations(new Semantics(program, budget), formula);
        return { formula, ignores: ignoresInertTaus(root, budget) };
    };

    test.each([
        ['[[a]]<<b>>tt', true],
        ['max X. [[a]]ff and [-]X', true],
        ['max X. [a](max Y. [a]ff and [b]X and [-a, b]Y) and [-a]X', true],
        ['min X. <a>tt or <->X', true],
        ['AG(EF(<<a>>tt))', true],
        ['max X. <->tt and [-]X', false],
        ['max X. <a>tt and [-]X', false],
        ['max X. [tau]ff and [-]X', false],
        ['max X. [b]ff and [a]X', false],
        ['min X. <<a>>tt or [-]X', false],
        ['min X. <<a>>tt and [-]X', false],
        ['[-](max X. [a]ff and [-]X)', false],
    ])('%s: %s', (text, expected) => expect(read(text).ignores).toBe(expected));

    const actions = fc.constantFrom('-', '-', '-a', 'tau', 'a', 'b', 'a, tau', '-tau');
    const brackets = fc.constantFrom('[%]', '<%>', '[[%]]', '<<%>>');
    function fixpoints(depth: number, bound: string[]): fc.Arbitrary<string> {
        const name = `X${depth}`;
        const atom = fc.constantFrom('tt', 'ff', name, ...bound);
        const body = depth === 0 ? atom : fc.oneof(atom, fixpoints(depth - 1, [...bound, name]));
        const part = fc.tuple(brackets, actions, body).map(([form, set, rest]) => `${form.replace('%', set)}(${rest})`);
        const [max, min] = [
            ['max', 'and', '[%]'],
            ['min', 'or', '<%>'],
        ];
        const frame = fc.constantFrom(
            max,
            max,
            min,
            min,
            ['max', 'or', '[%]'],
            ['min', 'and', '[%]'],
            ['max', 'or', '<%>'],
        );
        return fc
            .tuple(frame, actions, fc.array(part, { minLength: 1, maxLength: 2 }))
            .map(
                ([[kind, joint, form], set, parts]) =>
                    `${kind} ${name}. ${[...parts, form.replace('%', set) + name].join(` ${joint} `)}`,
            );
    }

    test('has one value on each branching class', () => {
        let said = 0;
        assertProperty(
            fc.property(
                divergentPairs,
                fc.noBias(fc.array(fixpoints(1, []), { minLength: 8, maxLength: 8 })),
                ({ program, graph }, texts) => {
                    const alike = relationOn(graph, 'branching');
                    for (const { formula } of texts.map(read).filter(({ ignores }) => ignores)) {
                        said++;
                        const values = denotation(graph, program, formula);
                        expect(
                            values.every((value, p) => values.every((other, q) => value === other || !alike(p, q))),
                        ).toBe(true);
                    }
                },
            ),
            200,
        );
        expect(said).toBeGreaterThan(100);
    });
});
