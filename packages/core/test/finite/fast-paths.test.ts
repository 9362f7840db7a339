import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { explore } from '../../src/finite/lts/explore.js';
import { disjointUnion } from '../../src/finite/lts/lts.js';
import { strongDifference } from '../../src/finite/networks/comparison.js';
import { congruent } from '../../src/finite/networks/congruence.js';
import { generate } from '../../src/finite/networks/generate.js';
import { reduce, type Reduction } from '../../src/finite/networks/reduce.js';
import { classes, EQUIVALENCES, minimise } from '../../src/finite/refinement/classes.js';
import { SignatureRefinement } from '../../src/finite/refinement/signatures.js';
import { relate } from '../../src/finite/relations/relate.js';
import { atOnce, BISIMULATIONS, Budget, type Process } from '../../src/index.js';
import { assertProperty } from '../support/arbitraries.js';
import { edgesOf } from '../support/graphs.js';
import { compareFinite } from '../support/listing.js';
import { networks, plainly, thresholds } from '../support/networks.js';

describe('on random networks, as on the plain path', () => {
    test.each(BISIMULATIONS)('%s has the same verdict', (relation) => {
        const verdicts = new Set<boolean>();
        assertProperty(
            fc.property(networks, thresholds, (given, low) => {
                const { semantics, budget, p, q, plain } = plainly(given, low);
                const expected = relate(plain.lts, relation, plain.roots[0], plain.roots[1], budget);
                const { related } = compareFinite(semantics, relation, p, q);
                expect(related).toBe(expected);
                verdicts.add(related);
            }),
            150,
        );
        expect(verdicts.size).toBe(2);
    });

    test.each(BISIMULATIONS)('%s holds wherever the components pair off', (relation) => {
        let paired = 0;
        assertProperty(
            fc.property(
                networks,
                fc.shuffledSubarray(['a', 'b', 'c', 'd'], { minLength: 4 }),
                fc.boolean(),
                (given, names, hide) => {
                    // Other private names on the right; or, unless they are hidden, other public ones.
                    const renames = names.map((from, i) => ({ from, to: (i === 0 ? "'" : '') + 'abcd'[i] }));
                    const renamed: Process = { kind: 'relabelling', renames, body: given.right };
                    const [left, right] = [given.left, renamed].map((body): Process => ({
                        kind: 'restriction',
                        names: hide ? names : [names[1]],
                        body,
                    }));
                    const { semantics, budget, p, q, plain } = plainly({ ...given, left, right });
                    if (!congruent(semantics, relation, p, q)) return;
                    paired++;
                    expect(relate(plain.lts, relation, plain.roots[0], plain.roots[1], budget)).toBe(true);
                },
            ),
            100,
        );
        expect(paired).toBeGreaterThan(0);
    });

    test('what is built to show a strong difference shows it, as early as the whole does', () => {
        const rounds = ({ lts, roots }: Reduction) => {
            const refinement = new SignatureRefinement(lts, false, new Budget());
            const { blockOf } = refinement.partition;
            let count = 0;
            for (; blockOf[roots[0]] === blockOf[roots[1]]; count++) {
                if (refinement.stable) return Infinity;
                refinement.round();
            }
            return count;
        };
        assertProperty(
            fc.property(networks, thresholds, (given, low) => {
                const { semantics, p, q, plain } = plainly(given, low);
                expect(rounds(atOnce(strongDifference(semantics, p, q), low.turn))).toBe(rounds(plain));
            }),
            100,
        );
    });

    test.each(EQUIVALENCES)('the %s reduction is equivalent, and as small', (equivalence) => {
        assertProperty(
            fc.property(networks, thresholds, (given, low) => {
                const { semantics, budget, p, q, plain } = plainly(given, low);
                const { lts, roots } = reduce(semantics, [p, q], equivalence);
                const minimal = minimise(plain.lts, equivalence, budget).lts;
                expect([lts.states, lts.targets.length]).toEqual([minimal.states, minimal.targets.length]);
                const both = disjointUnion(lts, plain.lts, budget);
                for (const side of [0, 1]) {
                    expect(relate(both, equivalence, roots[side], lts.states + plain.roots[side], budget)).toBe(true);
                }
            }),
            100,
        );
    });

    test('each packed state is strongly bisimilar to its term, and has no transition twice', () => {
        assertProperty(
            fc.property(networks, thresholds, (given, low) => {
                const { semantics, budget, p } = plainly(given, low);
                const { lts, term } = generate(semantics, p);
                expect(term(0)).toBe(p);
                const edges = edgesOf(lts);
                expect(new Set(edges.map(String)).size).toBe(edges.length);
                const plain = explore(
                    semantics,
                    Array.from({ length: lts.states }, (_, state) => term(state)),
                );
                const { blockOf } = classes(disjointUnion(lts, plain.lts, budget), 'strong', budget);
                expect(plain.roots.every((root, state) => blockOf[state] === blockOf[lts.states + root])).toBe(true);
            }),
            150,
        );
    });
});
