import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { evidenceAccount } from '../../src/explain/evidence/account.js';
import { explain } from '../../src/explain/evidence/explain.js';
import { guidedPlay } from '../../src/explain/evidence/guided-play.js';
import { evidenceSummary } from '../../src/explain/evidence/summary.js';
import { BISIMULATIONS, RELATIONS } from '../../src/index.js';
import { survives } from '../reference/bounded-game.js';
import { divergencePreserving } from '../reference/divergence.js';
import { after, leastDepth, modalDepth, modalitiesOf } from '../reference/logic.js';
import { arrows, relationOn } from '../reference/relations.js';
import { graphOf, moves } from '../reference/semantics.js';
import { assertProperty } from '../support/arbitraries.js';
import { divergentPairs } from '../support/divergent.js';
import { satisfies } from '../support/listing.js';
import { buffer, COUNTERS, expectSeparates, finitePairs, parseFormula, parseProcesses } from '../support/logic.js';
import { read, routes, statesOf } from '../support/logic.js';
import { spawners } from '../support/spawning.js';

const other = (side) => (side === 'left' ? 'right' : 'left');

function why(text: string, limits?) {
    const { semantics, states, claim } = read(text, { states: 100_000, ...limits });
    return explain(semantics, claim.relation, states[0], states[1]);
}

/** The literal graph of the sides and of some states in source text. */
function graphWith({ program, left, right }, texts: string[]) {
    const distinct = [...new Set(texts)];
    const graph = graphOf(program, [left, right, ...parseProcesses(program, distinct)], 70);
    fc.pre(graph !== undefined);
    return { graph, at: (text: string) => graph.roots[2 + distinct.indexOf(text)], alike: relationOn(graph, 'strong') };
}

/** The targets of the answers that a relation allows, each with the state before its last step. */
function answers(graph, relation, { side, action }, from: number): { target: number; middle?: number }[] {
    const { step, stepHat, weak, weakHat, silent } = arrows(graph);
    const { answer } = RELATIONS[relation].clauses[side];
    if (answer !== 'branching') {
        const arrow = { step, 'step-or-stay': stepHat, weak, 'weak-or-stay': weakHat }[answer];
        return arrow(from, action).map((target) => ({ target }));
    }
    const moving = silent(from).flatMap((middle) => step(middle, action).map((target) => ({ target, middle })));
    return action === 'tau' ? [{ target: from }, ...moving] : moving;
}

function expectRoot(pair, { relation, move, context }) {
    const { graph, at, alike } = graphWith(pair, [move.target, context.left, context.right]);
    const sides = { left: graph.roots[0], right: graph.roots[1] };
    expect(
        arrows(graph)
            .step(sides[move.side], move.action)
            .some((s) => alike(s, at(move.target))),
    ).toBe(true);
    const then = relationOn(graph, RELATIONS[relation].clauses[move.side].then);
    for (const { target } of answers(graph, relation, move, sides[other(move.side)])) {
        expect(move.side === 'left' ? then(at(move.target), target) : then(target, at(move.target))).toBe(false);
    }
    const unrooted = relationOn(graph, context.relation);
    expect([unrooted(sides.left, sides.right), unrooted(at(context.left), at(context.right))]).toEqual([true, false]);
}

function expectPlay(pair, { start, rounds, last, hopeless, weakAnswer }) {
    const texts = rounds.flatMap(({ challenge, reached, next }) => [challenge.target, reached, next.left, next.right]);
    const { graph, at, alike } = graphWith(pair, [...texts, last.target, weakAnswer.reached]);
    const [bisimilar, related] = [relationOn(graph, 'weak'), relationOn(graph, start.relation)];
    const leadsTo = (from, trace, text) => after(graph, [from], trace, false).some((s) => alike(s, at(text)));
    let sides = { left: graph.roots[0], right: graph.roots[1] };
    for (const { challenge, answer, reached, next } of rounds) {
        const [own, opposed] = [sides[challenge.side], sides[other(challenge.side)]];
        expect(leadsTo(own, [challenge.action], challenge.target) && leadsTo(opposed, answer, reached)).toBe(true);
        sides = { left: at(next.left), right: at(next.right) };
        const isNext = (p, q) =>
            q !== undefined && alike(p, sides[challenge.side]) && alike(q, sides[other(challenge.side)]);
        const legal = answers(graph, start.relation, challenge, opposed).filter(({ target }) =>
            alike(target, at(reached)),
        );
        expect(legal.some(({ target, middle }) => isNext(at(challenge.target), target) || isNext(own, middle))).toBe(
            true,
        );
        expect([bisimilar(sides.left, sides.right), related(sides.left, sides.right)]).toEqual([true, false]);
    }
    const [own, opposed] = [sides[last.side], sides[other(last.side)]];
    expect(leadsTo(own, [last.action], last.target)).toBe(true);
    const legal = answers(graph, start.relation, last, opposed);
    expect(legal.length > 0).toBe(hopeless);
    expect(
        legal.some(({ target, middle = opposed }) => bisimilar(at(last.target), target) && bisimilar(own, middle)),
    ).toBe(false);
    expect(
        leadsTo(opposed, weakAnswer.steps, weakAnswer.reached) && bisimilar(at(last.target), at(weakAnswer.reached)),
    ).toBe(true);
}

const KINDS = {
    strong: ['formula'],
    weak: ['formula'],
    rooted: ['formula', 'root'],
    'rooted-contraction': ['formula', 'play', 'root'],
};

test.each(BISIMULATIONS)('each failure of %s has evidence of the right kind, which can be replayed', (relation) => {
    const kinds = new Set<string>();
    const failing = finitePairs.filter(({ graph }) => !relationOn(graph, relation)(graph.roots[0], graph.roots[1]));
    assertProperty(
        fc.property(failing, routes, (pair, route) => {
            const { program, graph } = pair;
            const [p, q] = graph.roots;
            const { semantics, states } = statesOf(program, [pair.left, pair.right]);
            const evidence = route(() => explain(semantics, relation, states[0], states[1]));
            kinds.add(evidence.kind);
            expect(JSON.stringify([evidenceSummary(evidence), evidenceAccount(evidence)])).not.toMatch(
                /undefined|null/,
            );
            const weak = relation !== 'strong';
            if (!weak || !relationOn(graph, 'weak')(p, q)) {
                const formula = expectSeparates(graph, program, evidence.formula);
                expect(modalitiesOf(formula).every((modality) => modality.weak === weak)).toBe(true);
                expect([modalDepth(formula), evidence.depth]).toEqual(Array(2).fill(leastDepth(graph, p, q, weak)));
            } else if (
                relation === 'rooted' ||
                (relation === 'rooted-contraction' && relationOn(graph, 'contraction')(p, q))
            ) {
                expectRoot(pair, evidence);
            } else {
                expectPlay(pair, evidence);
            }
        }),
        250,
    );
    expect([...kinds].sort()).toEqual(KINDS[relation] ?? ['formula', 'play']);
});

describe('a play that is not searched for', () => {
    function guided(relation, { program, left, right }) {
        const { semantics, states } = statesOf(program, [left, right]);
        return guidedPlay(semantics, relation, { states: { left: states[0], right: states[1] } });
    }

    const differing = (pairs, coarser, finer) =>
        pairs.filter(({ graph }) => relationOn(graph, coarser)(...graph.roots) && !finer(graph)(...graph.roots));

    test.each(['branching', 'expansion', 'contraction'] as const)('can be replayed, for %s', (relation) => {
        const failing = differing(finitePairs, 'weak', (graph) => relationOn(graph, relation));
        assertProperty(
            fc.property(failing, (pair) => expectPlay(pair, guided(relation, pair))),
            40,
        );
    });

    test('ends in a divergence, if nothing else tells the sides apart', () => {
        assertProperty(
            fc.property(differing(divergentPairs, 'branching', divergencePreserving), (pair) => {
                expect(guided('divergence-preserving-branching', pair).last.forever).toBe(true);
            }),
            40,
        );
    });

    test('is shown where each challenge has hundreds of answers', () => {
        const evidence = why(`
            Spin(i, k) = tau.Spin(i, (k + 1) mod 5) + if k = 0 then tick(i).Spin(i, k);
            Busy = par i: 0..3. Spin(i, 0);
            check Busy | d.d.(a.(b + tau.c) + a.c) ~~^b Busy | d.d.a.(b + tau.c);`);
        expect(evidence).toMatchObject({ kind: 'play', last: { side: 'left', action: 'a' } });
    });
});

test('a sum with a fresh action turns each unrooted relation into the rooted one', () => {
    assertProperty(
        fc.property(finitePairs, ({ graph }) => {
            const [p, q] = graph.roots;
            const n = graph.edges.length;
            const beside = (s: number) => [...graph.edges[s], { action: 'z', target: n }];
            const wider = { edges: [...graph.edges, [], beside(p), beside(q)] };
            expect(relationOn(wider, 'weak')(n + 1, n + 2)).toBe(relationOn(graph, 'rooted')(p, q));
            expect(relationOn(wider, 'contraction')(n + 1, n + 2)).toBe(relationOn(graph, 'rooted-contraction')(p, q));
        }),
    );
});

describe('examples', () => {
    test.each([
        [
            'a.(b.0 + c.0) ~ a.b.0 + a.c.0',
            'The left side satisfies [a]<c>tt, and the right side does not. ' +
                'The right side can do a, reaching a state where it cannot do c. The left side has no such run.',
        ],
        [
            'tau.a.0 + b.0 >= a.0 + b.0',
            'Not even ≈ holds: the left side satisfies <<tau>>[[b]]ff, and the right side does not. ' +
                'The left side can, by internal steps alone, reach a state where it cannot do b. ' +
                'The right side has no such run. Internal steps may come before and after each action.',
        ],
        [
            'tau.z.0 ~~^c z.0',
            "≈ holds, but the left side's first move —tau→ z.0 has no answer except standing still. " +
                'A sum shows it: tau.z.0 + z1.0 is not weakly bisimilar to z.0 + z1.0.',
        ],
        [
            'b.a.0 >= b.tau.a.0',
            'After b the left side does —a→ 0. The right side can match it only with more internal steps, as in tau.a, and ⪰ allows it one step.',
        ],
        [
            '0 >=^e tau.0',
            'The right side does —tau→ 0. The left side can match it only by standing still, which ⪰ᵉ does not allow.',
        ],
    ])('%s', (claim, summary) => expect(evidenceSummary(why(`check ${claim};`))).toBe(summary));

    test('a formula is small where one conjunct serves for many answers', () => {
        const others = Array.from({ length: 30 }, (_, i) => `a.c${i}.0`).join(' + ');
        expect(why(`check a.b.0 + ${others} ~ ${others};`).formula).toBe('<a><b>tt');
        expect(why(`check ${others} ~~ a.b.0 + ${others};`).formula).toBe('[[a]][[b]]ff');
    });
});

describe('infinite-state processes', () => {
    test('a formula for ~ is right on the literal rules, and no shorter game is won', () => {
        const holds = (program, process, formula): boolean => {
            if (formula.kind === 'true' || formula.kind === 'false') return formula.kind === 'true';
            if (formula.kind !== 'modal')
                return formula.operands[formula.kind === 'and' ? 'every' : 'some']((f) => holds(program, process, f));
            const [{ kind, actions }, ...modalities] = formula.modalities;
            const rest = modalities.length > 0 ? { ...formula, modalities } : formula.body;
            const steps = moves(program, process).filter(({ action }) => action === actions[0]);
            return steps[kind === 'box' ? 'every' : 'some'](({ target }) => holds(program, target, rest));
        };
        const differing = spawners.filter(({ program, left, right }) => !survives(program, 'strong', left, right, 3));
        assertProperty(
            fc.property(differing, ({ program, left, right }) => {
                const { semantics, states } = statesOf(program, [left, right]);
                const { formula, depth } = explain(semantics, 'strong', states[0], states[1]);
                expect([left, right].map((side) => holds(program, side, parseFormula(program, formula)))).toEqual([
                    true,
                    false,
                ]);
                expect(survives(program, 'strong', left, right, depth - 1)).toBe(true);
            }),
            100,
        );
    });

    test.each([
        ['Counter ~ Leaky', 2],
        ['Counter ~~ Leaky', 2],
        ['Pausing >= Late', 8],
        ['Counter | a.0 | a.0 ~~ Counter | a.0', 2],
    ])('%s has a formula of depth %i', (claim, depth) => {
        const {
            program,
            semantics,
            states,
            claim: { relation },
        } = read(`${COUNTERS} check ${claim};`);
        const evidence = explain(semantics, relation, states[0], states[1]);
        expect(evidence).toMatchObject({ depth, least: true });
        const formula = parseFormula(program, evidence.formula);
        expect(states.map((state) => satisfies(semantics, state, formula).verdict)).toEqual(['holds', 'fails']);
    });

    test('an endless tau closure on the side that challenges is no obstacle', () => {
        expect(why(`${COUNTERS} check Fog ~~ b.0;`)).toMatchObject({ kind: 'formula', least: false });
    });

    test('a challenge with endless answers does not keep the attacker from one with few', () => {
        const server = (name: string, reply: string) => `${name} = 'b.(${name} | 'b.${reply} | ${reply} | S);`;
        const text = `S = 'a.S; B = a.b.S; C = a.c.b.S; ${server('L', 'B')} ${server('R', 'C')}`;
        expect(why(`${text} check (L | B | S) \\ {a} ~~ (R | C | S) \\ {a};`).kind).toBe('formula');
    });

    test('the finer relations get their own evidence', () => {
        expect(why(`${COUNTERS} check tau.Pausing ~~^c Counter;`)).toMatchObject({
            kind: 'root',
            move: { side: 'left' },
        });
        expect(why(`${COUNTERS} check Counter >= Pausing;`)).toMatchObject({
            kind: 'play',
            weakAnswer: { steps: ['tau', expect.anything()] },
        });
    });
});

describe('large inputs', () => {
    test('a deep difference in 2^60 states', () => {
        expect(why(`${buffer(60, 59)} check Impl ~~ Spec;`, { states: 50_000 })).toMatchObject({
            depth: 60,
            least: true,
        });
    });

    test('a play on a large system', () => {
        expect(why(`${buffer(12)} check Spec >= Impl;`)).toMatchObject({
            kind: 'play',
            rounds: [{ challenge: { action: 'in' } }],
        });
    });

    test.each(['~', '~~'])('%s on 20,000 prefixes', (relation) => {
        expect(why(`check ${'a.'.repeat(20_000)}b.0 ${relation} ${'a.'.repeat(20_000)}0;`).depth).toBe(20_001);
    });

    test.each([
        [20, 'formula'],
        [150, 'play'],
    ])('a difference that needs %i nested parentheses gets a %s', (levels, kind) => {
        // At each level, only both halves together tell the two sides apart.
        const lines = Array.from({ length: levels }, (_, i) => {
            const common = `a.(b.P${i + 1}) + a.(b.Q${i + 1}) + a.(b.Q${i + 1} + c.0) + a.c.0`;
            return `P${i} = Q${i} + a.(b.P${i + 1} + c.0); Q${i} = ${common};`;
        });
        const text = `${lines.join('\n')} P${levels} = d.0; Q${levels} = 0; check P0 ~ Q0;`;
        const evidence = why(text);
        expect(evidence.kind).toBe(kind);
        if (evidence.formula)
            expect(modalDepth(parseFormula(read(text).program, evidence.formula))).toBe(2 * levels + 1);
    });
});
