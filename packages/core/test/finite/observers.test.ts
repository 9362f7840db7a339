// The methods that hold one process against another, or against a formula, with no quotient: each beside the definitions.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { disparityFormula, strayFormula } from '../../src/explain/evidence/formulas.js';
import { Equations } from '../../src/finite/formulas/equations.js';
import { Prospecting } from '../../src/finite/formulas/prospects.js';
import { settlingRun } from '../../src/finite/formulas/walks.js';
import { disjointUnion, LtsBuilder, OPEN } from '../../src/finite/lts/lts.js';
import { cancels } from '../../src/finite/networks/cancellation.js';
import { compareNetworks } from '../../src/finite/networks/comparison.js';
import { LazyProduct } from '../../src/finite/networks/lazy-product.js';
import { isNetwork } from '../../src/finite/networks/network.js';
import { traceAcceptedBy } from '../../src/finite/networks/observed.js';
import { terrainOf } from '../../src/finite/networks/terrain.js';
import { relate } from '../../src/finite/relations/relate.js';
import { Follower, strayTrace } from '../../src/finite/traces/strays.js';
import { atOnce, isBisimulation, prefixed, RELATION_NAMES, Semantics, Undecided } from '../../src/index.js';
import type { Process, Tuning } from '../../src/index.js';
import { after, behaviourOn, denotation, leastDepth, missingTraceLength } from '../reference/logic.js';
import { relationOn } from '../reference/relations.js';
import { graphOf } from '../reference/semantics.js';
import { assertProperty, parallel, processes, sum } from '../support/arbitraries.js';
import { divergentNetworks, divergentPairs } from '../support/divergent.js';
import { faultKinds, FaultyBudget } from '../support/faults.js';
import { expectSeparates, parseFormula } from '../support/logic.js';
import { networks, plainly, thresholds, type NetworkCase } from '../support/networks.js';

/** A case whose left side is a small network, with its literal graph. */
function prepared({ program, left, right }: NetworkCase, tuning: Tuning) {
    const budget = new FaultyBudget(tuning);
    const semantics = new Semantics(program, budget);
    const terms = [left, right].map((process) => semantics.state(process));
    fc.pre(isNetwork(terms[0]));
    const graph = graphOf(program, [left, right], 60)!;
    fc.pre(graph !== undefined);
    /** The answer; nothing if the search gives up, or takes long. */
    const run = (search) => {
        const result = budget.settle({ work: 100_000 }, () => ({ answer: atOnce(search, 50) }));
        return result instanceof Undecided ? undefined : result;
    };
    return { program, budget, semantics, terms, graph, run };
}

const actions = fc.constantFrom('-', '-', '-a', 'tau', 'a', 'b', "'a, e", 'c, tau');

/** Mostly invariants and their duals. */
const formulas = fc
    .tuple(
        fc.boolean(),
        fc.array(fc.tuple(fc.nat(9), actions), { minLength: 1, maxLength: 3 }),
        fc.nat(9),
        fc.nat(9),
        actions,
    )
    .map(([dual, chain, kind, step, again]) => {
        const modality = (die: number, set: string) => (['<%>', '<<%>>', '[%]'][die] ?? '[[%]]').replace('%', set);
        const local = chain.map(([die, set]) => modality(die, set)).join('') + (chain.at(-1)![0] < 2 ? 'tt' : 'ff');
        const text = `${kind === 0 ? 'min' : 'max'} X. ${local} ${kind === 1 ? 'or' : 'and'} ${step < 5 ? '[-]' : modality(step - 5, again)}X`;
        return dual ? `not (${text})` : text;
    });

describe('random runs', () => {
    test('take place in a space that is strongly bisimilar to the process, whatever the order of unfolding', () => {
        let packed = 0;
        assertProperty(
            fc.property(networks, thresholds, (given, low) => {
                const { semantics, budget, p, plain } = plainly(given, low);
                const { space } = terrainOf(semantics, p)(100_000);
                fc.pre(space instanceof LazyProduct);
                packed++;
                const seen = new Set([0]);
                for (const stack = [0]; stack.length > 0;) {
                    const state = stack.pop()!;
                    for (let t = space.first(state); t < space.end(state); t++)
                        if (seen.size < seen.add(space.target(t)).size) stack.push(space.target(t));
                }
                const builder = new LtsBuilder(budget);
                for (let state = 0; state < seen.size; state++) {
                    for (let t = space.first(state); t < space.end(state); t++)
                        builder.add(space.action(t), space.target(t));
                    builder.endState();
                }
                const both = disjointUnion(builder.build(), plain.lts, budget);
                expect(relate(both, 'strong', 0, seen.size + plain.roots[0], budget)).toBe(true);
            }),
            100,
        );
        expect(packed).toBeGreaterThan(50);
    });

    test('that the other side cannot follow give a formula that tells the sides apart', () => {
        const kinds = new Set<string>();
        assertProperty(
            fc.property(networks, thresholds, (given, low) => {
                const { program, semantics, terms, graph, run } = prepared(given, low);
                const found = run(
                    strayTrace(semantics, terms, 'bisimilarity', (term) => terrainOf(semantics, term)),
                )?.answer;
                if (!found) return;
                kinds.add(`${found.inclusion} ${found.refusal ? 'refusal' : 'trace'}`);
                expectSeparates(graph, program, strayFormula(semantics, found)!.formula);
            }),
            400,
        );
        expect(kinds.size).toBe(4);
    });

    test('give a formula its value', () => {
        const values = new Set<boolean>();
        assertProperty(
            fc.property(networks, thresholds, formulas, (given, low, text) => {
                const { program, budget, semantics, terms, graph, run } = prepared(given, low);
                const formula = parseFormula(program, text);
                const found = run(
                    settlingRun(budget, () => terrainOf(semantics, terms[0]), new Equations(semantics, formula)),
                );
                if (!found) return;
                values.add(found.answer.valuation(0));
                expect(found.answer.valuation(0)).toBe(denotation(graph, program, formula)[graph.roots[0]]);
            }),
            300,
        );
        expect(values.size).toBe(2);
    });
});

describe('decision diagrams beside an automaton, even if a step is interrupted,', () => {
    const aims = fc.constantFrom('decide', 'find');

    test('find a shortest weak trace that the other side lacks, if there is one', () => {
        const lengths = new Set<number>();
        assertProperty(
            fc.property(networks, thresholds, aims, fc.nat(3000), faultKinds, (given, low, aim, place, kind) => {
                const { budget, semantics, terms, graph, run } = prepared(given, low);
                const acceptor = new Follower(semantics, terms, 0).acceptor();
                budget.arm(place, kind);
                const found = run(traceAcceptedBy(semantics, terms[0], acceptor, aim));
                if (!found) return;
                const trace = found.answer?.map((action) => semantics.alphabet.label(action));
                lengths.add(trace?.length ?? Infinity);
                expect(trace?.length ?? Infinity).toBe(missingTraceLength(graph, graph.roots[0], graph.roots[1], true));
                if (trace)
                    expect(graph.roots.map((root) => after(graph, [root], trace, true).length > 0)).toEqual([
                        true,
                        false,
                    ]);
            }),
            400,
        );
        expect([...lengths]).toEqual(expect.arrayContaining([1, 2, Infinity]));
    });

    test('find a trace that gives a formula a value just if it has that value', () => {
        const outcomes = new Set<string>();
        assertProperty(
            fc.property(networks, thresholds, formulas, fc.nat(3000), faultKinds, (given, low, text, place, kind) => {
                const { program, budget, semantics, terms, graph, run } = prepared(given, low);
                const formula = parseFormula(program, text);
                const equations = new Equations(semantics, formula);
                budget.arm(place, kind);
                for (const value of [false, true]) {
                    const acceptor = budget.settle({}, () => new Prospecting(equations, value, budget).acceptor());
                    if (!acceptor || acceptor instanceof Undecided) continue;
                    const found = run(traceAcceptedBy(semantics, terms[0], acceptor, 'decide'));
                    if (!found) continue;
                    outcomes.add(`${value} ${found.answer !== undefined}`);
                    expect(found.answer !== undefined).toBe(
                        denotation(graph, program, formula)[graph.roots[0]] === value,
                    );
                }
            }),
            800,
        );
        expect(outcomes.size).toBe(4);
    });
});

/** Two near copies, each beside the same partner, with some of their actions restricted. */
const besideOnePartner = fc.noBias(
    fc
        .tuple(divergentPairs, processes(2), fc.subarray(['a', 'b', 'c'], { minLength: 1 }))
        .map(([{ program, left, right }, rest, names]) => {
            const partner = sum(...["'a", 'a', "'b", 'b'].map((action) => prefixed(action, prefixed('z', rest))));
            const beside = (p: Process): Process => ({ kind: 'restriction', names, body: parallel(p, partner) });
            return { program, left: beside(left), right: beside(right) };
        }),
);

test.each(RELATION_NAMES)('%s holds wherever common components cancel and the rests are related', (relation) => {
    let cancelled = 0;
    assertProperty(
        fc.property(fc.oneof(divergentNetworks, besideOnePartner, besideOnePartner), thresholds, (given, low) => {
            const { semantics, terms, graph, run } = prepared(given, low);
            fc.pre(isNetwork(terms[1]));
            if (!run(cancels(semantics, relation, terms[0], terms[1]))?.answer) return;
            if (terms[0] !== terms[1]) cancelled++;
            const related = isBisimulation(relation) ? relationOn(graph, relation) : behaviourOn(graph, relation);
            expect(related(graph.roots[0], graph.roots[1])).toBe(true);
        }),
        150,
    );
    expect(cancelled).toBeGreaterThan(0);
});

test.each(['strong', 'weak', 'contraction'] as const)(
    'the systems that refute %s give a formula, whole or partial',
    (relation) => {
        const kinds = new Set<boolean>();
        assertProperty(
            fc.property(networks, thresholds, (given, low) => {
                const { program, semantics, terms, graph } = prepared(given, low);
                const { difference } = atOnce(compareNetworks(semantics, relation, terms[0], terms[1]), low.turn);
                if (!difference) return;
                const shown = semantics.budget.settle({}, () => disparityFormula(semantics, difference, terms));
                const depth = leastDepth(graph, graph.roots[0], graph.roots[1], relation !== 'strong');
                if (relation === 'contraction' && (!shown || shown instanceof Undecided)) return;
                kinds.add(difference.lts.actions.includes(OPEN));
                expectSeparates(graph, program, shown.found.formula);
                if (shown.least) expect(shown.found.difference.depth).toBe(depth);
            }),
            300,
        );
        expect(kinds.size).toBe(2);
    },
);

test('a formula that is read off a partial system does not rest on what is missing', () => {
    let read = 0;
    assertProperty(
        fc.property(divergentPairs, fc.infiniteStream(fc.nat(3)), (given, dice) => {
            const { semantics, budget, p, q, plain } = plainly(given);
            const builder = new LtsBuilder(budget);
            const { states, offsets, actions, targets } = plain.lts;
            for (let state = 0; state < states; state++) {
                if (dice.next().value === 0) builder.add(OPEN, state);
                else for (let t = offsets[state]; t < offsets[state + 1]; t++) builder.add(actions[t], targets[t]);
                builder.endState();
            }
            const partial = { lts: builder.build(), roots: plain.roots, relation: 'weak' };
            const shown = budget.settle({}, () => disparityFormula(semantics, partial, [p, q]));
            if (!shown || shown instanceof Undecided) return;
            read++;
            expectSeparates(given.graph, given.program, shown.found.formula);
        }),
        400,
    );
    expect(read).toBeGreaterThan(20);
});
