// What is measured. A model is a file of models/, its size, and perhaps a variant.

export const SYMBOLS = { strong: '~', weak: '~~', contraction: '>=', 'weak traces': '<~~^t' };

export const START_UP = [
    { name: 'Node, with nothing to do' },
    { name: '`ccs check` on ten lines', model: 'bench/ten-lines.ccs', seconds: 0.2 },
];

/** `caal`: the CPU seconds that CAAL took in an earlier measurement, on the same kind of machine. */
export const SMALL = [
    { model: 'buffer 10', relation: 'weak', caal: 15.5 },
    { model: 'scheduler 8', relation: 'weak', caal: 16.4 },
    { model: 'philosophers 7', relation: 'strong', caal: 25.6 },
];

export const LARGE = [
    { model: 'buffer 20', relation: 'weak' },
    { model: 'scheduler 15', relation: 'weak' },
    { model: 'philosophers 11', relation: 'strong' },
    { model: 'philosophers 8', relation: 'weak' },
];

/** Unrolled forks multiply the states by 2^n, so the other tools get the files of the plain table. */
export const UNROLLED = [
    { model: 'philosophers 11 unrolled', relation: 'strong', files: 'philosophers 11' },
    { model: 'philosophers 8 unrolled', relation: 'weak', files: 'philosophers 8' },
];

export const BEYOND = [
    { model: 'buffer 100', relation: 'weak', seconds: 2 },
    { model: 'buffer 16', relation: 'contraction', seconds: 5 },
    { model: 'buffer 100', relation: 'contraction' },
    { model: 'buffer 100 lossy', relation: 'weak', fails: true },
    { model: 'scheduler 100', relation: 'weak' },
    { model: 'philosophers 11 handed', relation: 'strong', fails: true },
    { model: 'philosophers 11 handed', relation: 'weak', fails: true },
    { model: 'queue 14', relation: 'weak' },
    { model: 'ring 40', relation: 'weak' },
    { model: 'semaphore 1000', relation: 'weak' },
    { model: 'protocol 30', relation: 'weak' },
];

/**
 * `seconds` is the target. The relation `safety` is the model's formula `Safe`. Only the rows that are `listed` have few
 * enough states to be written to a file, for ltscompare.
 */
export const COUPLED = [
    { model: 'leader 9', relation: 'weak', listed: true },
    { model: 'leader 13', relation: 'safety', seconds: 2 },
    { model: 'leader 27', relation: 'weak', seconds: 5 },
    { model: 'leader 32', relation: 'weak', seconds: 5 },
    { model: 'readers 7', relation: 'weak', listed: true },
    { model: 'readers 12', relation: 'weak', seconds: 10 },
    { model: 'readers 7 faulty', relation: 'weak', fails: true, seconds: 5 },
    { model: 'mesh 4', relation: 'weak', listed: true },
    { model: 'mesh 5', relation: 'weak', seconds: 30 },
    { model: 'filter 4', relation: 'weak', listed: true },
    { model: 'filter 5', relation: 'weak', seconds: 30 },
    { model: 'filter 5', relation: 'safety' },
    { model: 'filter 5 faulty', relation: 'weak', fails: true, seconds: 15 },
    { model: 'filter 5 faulty', relation: 'weak traces', fails: true, seconds: 15 },
    { model: 'filter 5 faulty', relation: 'safety', fails: true },
    { model: 'szymanski 5', relation: 'weak', listed: true },
    { model: 'szymanski 6', relation: 'weak' },
    { model: 'szymanski 6 faulty', relation: 'weak', fails: true },
    { model: 'window 5', relation: 'weak' },
    { model: 'window 5 faulty', relation: 'weak', fails: true },
];

/** Large enough that start-up is not most of the time. `mode` is one of engine.ts. */
export const DATA = [
    { model: 'buffer 300', relation: 'weak' },
    { model: 'buffer 200 lossy', relation: 'weak', fails: true },
    { model: 'scheduler 400', relation: 'weak' },
    { model: 'philosophers 300 unrolled', relation: 'strong' },
    { model: 'philosophers 11 handed', relation: 'strong', fails: true },
    { model: 'queue 100', relation: 'weak' },
    { model: 'ring 200', relation: 'weak' },
    { model: 'semaphore 5000', relation: 'weak' },
    { model: 'protocol 60', relation: 'weak' },
    { model: 'buffer 18', relation: 'weak', mode: 'monolithic' },
    { model: 'scheduler 13', relation: 'weak', mode: 'monolithic' },
    { model: 'philosophers 8', relation: 'weak', mode: 'terms' },
];

export const EXPLORATION = [{ model: 'scheduler 15', rate: 300_000 }];

export const PROOFS = [
    { model: 'test/acceptance/cases/counting.ccs' },
    { model: 'test/acceptance/cases/families.ccs' },
    { model: 'examples/tickets.ccs' },
    { model: 'examples/row-of-cells.ccs' },
    { model: 'examples/queues.ccs' },
    { model: 'examples/taubner.ccs' },
    { model: 'examples/linked-counter.ccs' },
];
