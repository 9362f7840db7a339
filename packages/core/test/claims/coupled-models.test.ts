import { describe, expect, test } from 'vitest';
import { checkClaim } from '../../src/index.js';
import { benchModel, budgetOf, parsed } from '../support/source.js';

const checked = (model: string, claim: string, states = 60_000) => {
    const { program, claims } = parsed(`${model}check ${claim};`);
    return checkClaim(program, claims[0], budgetOf({ states }));
};

describe('a model with far more states than may be listed', () => {
    test.each([
        ['leader', 20, 'Impl ~~ Spec'],
        ['leader', 20, 'Impl |= Safe'],
        ['readers', 12, 'Impl ~~ Spec'],
        ['mesh', 5, 'Impl ~~ Spec'],
        ['filter', 4, 'Impl ~~ Spec'],
        ['window', 4, 'Impl ~~ Spec'],
    ])('is decided: %s %i, %s', (family, size, claim) => {
        expect(checked(benchModel(family, size), claim).verdict).toBe('holds');
    });

    test.each([
        ['Impl <~~^t Spec', { kind: 'trace', side: 'left', trace: ['enter', 'enter'] }],
        ['Spec ~~ Impl', { kind: 'formula', side: 'right', formula: '[[enter]][[enter]]ff', least: false }],
        ['Impl ~~^b Spec', { kind: 'formula', side: 'left', formula: '<<enter>><<enter>>tt', notEvenWeak: true }],
        ['Impl |= Safe', { kind: 'counterexample' }],
    ])('is refuted with evidence: filter 5 faulty, %s', (claim, evidence) => {
        expect(checked(benchModel('filter', 5, true), claim)).toMatchObject({ verdict: 'fails', evidence });
    });

    test('is refuted by a shortest trace that chance would seldom find', () => {
        const { verdict, evidence } = checked(benchModel('window', 5, true), 'Impl <~~^t Spec');
        const count = (label: string) => evidence.trace.filter((each) => each === label).length;
        expect([verdict, evidence.shortest, count("'out") - count('in')]).toEqual(['fails', true, 1]);
    });

    const mesh = benchModel('mesh', 5);
    const beside = (part: string) => `(Impl | ${part}) \\ {x}`;

    test.each(['~', '>=', '<~^s', '~^t'])('is related by %s to one in which two components are fused', (relation) => {
        const fused = `${mesh} Ping = 'x.a.Ping; Pong = x.Pong; Both = tau.a.Both;`;
        expect(checked(fused, `${beside('Ping | Pong')} ${relation} ${beside('Both')}`).verdict).toBe('holds');
    });

    test.each(['~', '<~^s', '<~^t'])('is refuted for %s by the weak form', (relation) => {
        const sound = 'Sound = (par i: Node. (Start(i, size - 1 - i) | Link(i))) \\ {put, get};';
        const { verdict, formula } = checked(benchModel('leader', 12, true) + sound, `Impl ${relation} Sound`, 20_000);
        expect([verdict, formula]).toEqual(['fails', '<<leader>><<leader>>tt']);
    });

    test('is not said to offend at once where taus have to come first', () => {
        const { message } = checked(benchModel('leader', 20), 'Impl |= max X. [leader]ff and [-]X');
        expect(message).toMatch(
            /^With no visible action, the process gets to a state that does not satisfy \[leader\]ff/,
        );
    });

    test('has a deadlock found that lies deep', () => {
        const model = `
            Digit(i, k) = if k < 3 then step(i).Digit(i, k + 1) + (if k < 3 then tick.Digit(i, k));
            Turn = sum i: 0..13. 'step(i).Turn;
            Impl = ((par i: 0..13. Digit(i, 0)) | Turn) \\ {step};
            Spec = tick.Spec;`;
        expect(checked(model, 'Impl ~~ Spec')).toMatchObject({ verdict: 'fails', formula: '<<tau>>[[tick]]ff' });
    });
});
