import { BEYOND, COUPLED, DATA, EXPLORATION, LARGE, PROOFS, SMALL, START_UP, UNROLLED } from './rows.mjs';
import { PATIENCE } from './workbench.mjs';

const FIGURES = ['CPU s', 'Wall s', 'MiB'];
const grouped = (number) => Math.round(number).toLocaleString('en');
const title = ({ model, relation, fails }) => `${model}, ${relation}${fails ? ' (fails)' : ''}`;
const mark = (met) => (met ? 'met' : '**missed**');

function seconds({ decided, status, cpu }) {
    if (status === undefined) return `over ${PATIENCE}`;
    return decided === false ? `unknown after ${cpu.toFixed(2)}` : cpu.toFixed(2);
}

const figures = (run) => [seconds(run), run.wall.toFixed(2), grouped(run.mebibytes)];

const inTime = (row, { decided, cpu }) =>
    row.seconds ? `under ${row.seconds} s: ${mark(decided && cpu < row.seconds)}` : '';

/** Another program's figures, the ratio of the CPU times, and whether that is within the bound. */
function beside(ours, theirs, bound) {
    const ratio = ours.cpu / theirs.cpu;
    const met = ours.decided && ratio <= bound && ours.mebibytes < 1024;
    return [seconds(theirs), grouped(theirs.mebibytes), `${theirs.decided ? '' : '< '}${ratio.toFixed(2)}`, mark(met)];
}

/** Each table has its rows, and `cells`, which measures a row and gives its lines. */
export function tables(bench) {
    const { peer } = bench.programs;
    const against = (name, target) => [`${name} CPU s`, 'MiB', 'Ratio', target];
    const plainly = (row) => bench.engine({ ...row, model: row.files ?? row.model }, 'monolithic');
    const large = (name, rows, run, bound, baseline) => ({
        name,
        columns: [
            'Model',
            ...FIGURES,
            ...(peer ? against('ltscompare', `≤ ${bound}, in 1 GiB`) : against(baseline.name).slice(0, 3)),
        ],
        rows,
        cells(row) {
            const ours = run(row);
            const theirs = beside(ours, peer ? bench.peer(row) : baseline.run(row), bound);
            return [[title(row), ...figures(ours), ...theirs.slice(0, peer ? 4 : 3)]];
        },
    });
    const monolithic = { name: 'Monolithic', run: plainly };
    const terms = { name: 'On terms', run: (row) => bench.engine(row, 'terms') };
    return [
        {
            name: 'start-up',
            columns: ['Command', ...FIGURES, 'Target'],
            rows: START_UP,
            cells(row) {
                const run = bench.startUp(row);
                return [[row.name, ...figures(run), inTime(row, run)]];
            },
        },
        {
            name: 'small',
            columns: ['Model', ...FIGURES, 'CAAL CPU s (earlier)', 'Times faster', '≥ 20'],
            rows: SMALL,
            cells(row) {
                const run = bench.check(row);
                const factor = row.caal / run.cpu;
                return [[title(row), ...figures(run), row.caal, grouped(factor), mark(run.decided && factor >= 20)]];
            },
        },
        large('check', [...LARGE, ...UNROLLED], (row) => bench.check(row), 1, monolithic),
        large('monolithic', LARGE, plainly, 1, terms),
        large('compare', LARGE, (row) => bench.compare(row), 1.5, monolithic),
        {
            name: 'beyond',
            columns: ['Model', ...FIGURES, 'Target'],
            rows: BEYOND,
            cells(row) {
                const run = bench.check(row);
                return [[title(row), ...figures(run), inTime(row, run)]];
            },
        },
        {
            name: 'coupled',
            columns: ['Model', ...FIGURES, 'Target', ...(peer ? against('ltscompare').slice(0, 3) : [])],
            rows: COUPLED,
            cells(row) {
                const run = bench.check(row);
                const theirs = peer && row.listed ? beside(run, bench.peer(row)).slice(0, 3) : ['', '', ''];
                return [[title(row), ...figures(run), inTime(row, run), ...(peer ? theirs : [])]];
            },
        },
        {
            name: 'data',
            columns: ['Model', ...FIGURES, ...against('Plain twin', '≤ 1.5')],
            rows: DATA,
            cells(row) {
                const run = (twin) =>
                    row.mode ? bench.engine({ ...row, twin }, row.mode) : bench.check({ ...row, twin });
                const ours = run(false);
                return [
                    [title(row) + (row.mode ? `, ${row.mode}` : ''), ...figures(ours), ...beside(ours, run(true), 1.5)],
                ];
            },
        },
        {
            name: 'proofs',
            columns: ['File', 'Claims that hold', 'The slowest, wall s', 'All, wall s', 'Under 1 s and 5 s'],
            rows: PROOFS,
            cells(row) {
                const { count, seconds: slowest, total } = bench.proofs(row);
                return [[row.model, count, slowest.toFixed(2), total.toFixed(2), mark(slowest < 1 && total < 5)]];
            },
        },
        {
            name: 'exploration',
            columns: ['Model', 'States', 'CPU s', 'MiB', 'States per second', 'Target'],
            rows: EXPLORATION,
            cells(row) {
                const { states, seconds: cpu, mebibytes } = bench.exploration(row);
                const listed = bench.listing(row, 'Impl');
                const line = (what, time, memory) => [
                    what,
                    grouped(states),
                    time.toFixed(2),
                    grouped(memory),
                    grouped(states / time),
                ];
                return [
                    [
                        ...line(`${row.model}, exploration alone`, cpu, mebibytes),
                        `${grouped(row.rate)}: ${mark(states / cpu >= row.rate)}`,
                    ],
                    [...line(`${row.model}, all of \`ccs lts\``, listed.cpu, listed.mebibytes), ''],
                ];
            },
        },
        {
            name: 'editor',
            columns: ['Measure', 'Value', 'MiB', 'Target'],
            rows: [{ model: 'server', relation: 'LSP' }],
            async cells() {
                const { measureEditor } = await import('./editor.mjs');
                return (await measureEditor()).map(({ name, value, unit, target, peakMiB }) => [
                    name,
                    `${value < 100 ? value.toFixed(1) : grouped(value)} ${unit}`,
                    peakMiB === undefined ? '' : grouped(peakMiB),
                    target === undefined ? '' : `${grouped(target)} ${unit}: ${mark(value <= target)}`,
                ]);
            },
        },
    ];
}
