import fc from 'fast-check';
import { explore } from '../../src/finite/lts/explore.js';
import { Budget, DEFAULT_LIMITS, DEFAULT_TUNING, NIL, prefixed, Semantics, Undecided } from '../../src/index.js';
import type { Process, Program, Tuning } from '../../src/index.js';
import { edit, named, parallel, programOf, sum } from './arbitraries.js';

const CHANNELS = ['a', 'b', 'c', 'd'];
const NAMES = ['A', 'B', 'C', 'D'];
const label = fc.constantFrom(...CHANNELS, ...CHANNELS.map((c) => `'${c}`), 'tau', 'tau', 'e');
const channels = fc.subarray(CHANNELS, { minLength: 1, maxLength: 3 });
const name = fc.constantFrom(...NAMES).map(named);

/** Mostly cyclic components. A few end, fork once, or spawn without bound. */
const continuation = fc.oneof(
    { weight: 24, arbitrary: name },
    { weight: 3, arbitrary: fc.constant(NIL) },
    { weight: 2, arbitrary: fc.tuple(label, label).map((two) => parallel(...two.map((a) => prefixed(a, NIL)))) },
    { weight: 1, arbitrary: fc.tuple(name, label).map(([p, a]) => parallel(p, prefixed(a, NIL))) },
);
const branch = fc
    .tuple(fc.array(label, { minLength: 1, maxLength: 2 }), continuation)
    .map(([actions, body]) => actions.reduce((p, action) => prefixed(action, p), body));
const component = fc.oneof(
    branch,
    branch,
    fc.tuple(branch, branch).map((two) => sum(...two)),
);

function network(depth: number): fc.Arbitrary<Process> {
    const operand = depth === 0 ? fc.oneof(name, name, component) : fc.oneof(name, component, network(depth - 1));
    const restriction = channels.map((names) => (body: Process): Process => ({ kind: 'restriction', names, body }));
    const relabelling = fc.tuple(channels, label, label, label).map(([old, ...to]) => (body: Process): Process => {
        return { kind: 'relabelling', renames: old.map((from, i) => ({ from, to: to[i] })), body };
    });
    const dynamic = fc.oneof(
        label.map((action) => (body: Process) => prefixed(action, body)),
        branch.map((other) => (body: Process) => sum(other, body)),
    );
    const copies = fc.constant((body: Process) => parallel(body, body));
    const operator = fc.oneof(
        restriction,
        restriction,
        restriction,
        restriction,
        relabelling,
        relabelling,
        dynamic,
        copies,
    );
    return fc
        .tuple(fc.array(operand, { minLength: 2, maxLength: 3 }), fc.array(operator, { maxLength: 3 }))
        .map(([operands, operators]) => operators.reduce((body, apply) => apply(body), parallel(...operands)));
}

export interface NetworkCase {
    program: Program;
    left: Process;
    right: Process;
}

/** Two near copies of a nest of static operators, with relabellings that merge, complement and hide. */
export const networks: fc.Arbitrary<NetworkCase> = fc.noBias(
    fc
        .tuple(
            fc.array(component, { minLength: 4, maxLength: 4 }),
            network(1),
            edit,
            fc.array(edit, { maxLength: 1 }),
            fc.boolean(),
        )
        .map(([bodies, p, first, second, swap]) => {
            const program = programOf(Object.fromEntries(NAMES.map((n, i) => [n, bodies[i]])));
            const [left, right] = [first(p), second[0]?.(p) ?? p];
            return swap ? { program, left: right, right: left } : { program, left, right };
        }),
);

/** The plain path's system for both sides. A case with too many states is skipped. */
export function plainly({ program, left, right }: NetworkCase, tuning = DEFAULT_TUNING, states = 400) {
    const budget = new Budget({ ...DEFAULT_LIMITS, seconds: Infinity }, {}, tuning);
    const semantics = new Semantics(program, budget);
    const [p, q] = [left, right].map((process) => semantics.state(process));
    const plain = budget.attempt({ states, work: 100 * states }, () => explore(semantics, [p, q]));
    fc.pre(!(plain instanceof Undecided));
    return { semantics, budget, p, q, plain: plain as Exclude<typeof plain, Undecided> };
}

const lowOr = (name: keyof Tuning, ...low: number[]) => fc.constantFrom(...low, DEFAULT_TUNING[name] as number);

/** So low that every fast path runs, on partial systems too, and often reaches its limit. */
export const thresholds: fc.Arbitrary<Tuning> = fc.noBias(
    fc.record(
        {
            glance: fc.constantFrom(1, 40),
            plain: fc.constantFrom(0, 0, 10),
            readable: fc.constantFrom(0, 0, 10),
            turn: fc.constantFrom(2, 2, 16, 16, 300, 100_000),
            congruenceWork: lowOr('congruenceWork', 0, 0),
            compositional: fc.constantFrom(true, true, true, true, false),
            flattened: lowOr('flattened', 2),
            networks: lowOr('networks', 1),
            counterWords: lowOr('counterWords', 0, 1, 1),
            pooledStates: lowOr('pooledStates', 1),
            weakStates: lowOr('weakStates', 3),
            diagrams: lowOr('diagrams', 0, 0),
            heat: lowOr('heat', 1, 30),
            denseVertices: lowOr('denseVertices', 0),
            kernelWork: lowOr('kernelWork', 1),
            summedValues: lowOr('summedValues', 0, 2),
            surveyedInstances: lowOr('surveyedInstances', 0, 2),
            probeWork: lowOr('probeWork', 0),
            reservedWords: fc.constant(0),
        },
        { noNullPrototype: true },
    ),
);
