import fc from 'fast-check';
import { expect, test } from 'vitest';
import { weakest } from '../../src/finite/games/attacker.js';
import { Answers } from '../../src/finite/games/replies.js';
import { pairsAfter, repliesTo } from '../../src/finite/games/rules.js';
import { Solver } from '../../src/finite/games/solver.js';
import { termSpace } from '../../src/finite/lts/space.js';
import { BISIMULATIONS } from '../../src/index.js';
import { relationOn } from '../reference/relations.js';
import { assertProperty } from '../support/arbitraries.js';
import { finitePairs, statesOf } from '../support/logic.js';

test.each(BISIMULATIONS)(
    'with no hints, as on infinite systems, it decides %s and its strategy always gains',
    (relation) => {
        assertProperty(
            fc.property(finitePairs, ({ program, left, right, graph }) => {
                const { semantics, states } = statesOf(program, [left, right]);
                const { space, roots } = termSpace(semantics, states);
                const solver = new Solver(new Answers(space));
                const lost = solver.refute([{ relation, left: roots[0], right: roots[1] }]);
                expect(lost === undefined).toBe(relationOn(graph, relation)(graph.roots[0], graph.roots[1]));

                const reached = new Map(lost && [[solver.rank(lost), lost]]);
                for (const [rank, pair] of reached) {
                    const challenge = solver.winningChallenge(pair);
                    for (const reply of repliesTo(solver.answers, pair, challenge).all()) {
                        const next = weakest(solver, pairsAfter(space, pair, challenge, reply));
                        expect(solver.rank(next)).toBeLessThan(rank);
                        reached.set(solver.rank(next), next);
                    }
                }
            }),
        );
    },
);
