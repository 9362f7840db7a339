/** The method that proves a claim by families of states, which the kernel then replays. */
import type { Certificate, Fact } from '../kernel/certificates.js';
import { certify, certifyGeneral } from '../kernel/door.js';
import type { General, GeneralFact } from '../kernel/families/certificates.js';
import { ifInductive } from '../kernel/families/induction.js';
import { familiesOf, plainDemand, type OpenDemand } from '../kernel/families/demands.js';
import { openRulesOf } from '../semantics/families/open-rules.js';
import type { Goal } from '../semantics/goal.js';
import type { Semantics } from '../semantics/semantics.js';
import type { Term } from '../semantics/terms/term.js';
import { cutShort, Undecided } from '../support/budget.js';
import { rewritingOf } from '../symbolic/families/linked-pairs.js';
import { relinked, unchanged } from '../symbolic/linking/replacement.js';
import type { FamilyOptions } from '../symbolic/families/options.js';
import { proveFamilies, type Impasse } from '../symbolic/families/prover.js';
import type { Quantifier } from '../syntax/data.js';
import type { Process } from '../syntax/process.js';
import { RELATIONS } from '../syntax/relations.js';
import { holds, type Settled } from './decision.js';
import type { Question } from './question.js';
import { answerOf, growing, type Method, type Turn } from './scheduler.js';

export const FOR_NONE: Quantifier = { binders: [] };

const FIRST_WORK = 16_000;
const LAST_WORK = 5_000_000;
/** Families that exist are mostly found within this much work, so up to it they go before the other searches. */
const LIKELY = 300_000;
const PRIORITY = 3;
/** Beyond it they wait, since a unit of their work takes several times as long as one of listing states. */
const COST = 6;
/** Families hold few states, so a low limit on those would never stop them. */
const WORK_PER_STATE = 50;
const SURVEY_WORK = 1_000_000;
const LINKING_WORK = 200_000;
/** A state with more operators is not written out to be generalised. */
const MAX_SIZE = 5_000;

/** One search, on a given amount of work. `demands` are those of the claim, with anything that only the search needs. */
export function proveGeneral(
    semantics: Semantics,
    claim: General,
    options: FamilyOptions,
    demands: readonly OpenDemand[] = familiesOf(openRulesOf(semantics), claim).map(plainDemand),
): GeneralFact | Impasse {
    const inductive = ifInductive(claim);
    const found = proveFamilies(openRulesOf(semantics), demands, { ...options, inductive });
    return 'families' in found ? certifyGeneral(semantics, claim, found) : found;
}

/** For a goal that may have infinitely many states, or that has lemmas. */
export function byFamilies(question: Question): Method<Settled>[] {
    const { semantics, goal, lemmas } = question;
    if (lemmas.length === 0 && !semantics.mayBeInfinite(goal.left, goal.right)) return [];
    return [
        { name: 'families', turns: familyTurns(semantics), run: (work) => holds(familyFact(question, goal, work)) },
    ];
}

/** One search for a goal on states. It throws if there is no proof. */
export function familyFact({ semantics, lemmas, enumerate }: Question, goal: Goal, work: number): Fact {
    const settle = (remainder: Goal): Fact | false | undefined => {
        const finite = (): Settled | undefined =>
            isFiniteGoal(semantics, remainder) ? enumerate(remainder) : undefined;
        const result = semantics.budget.attempt({ work: work / 4 }, finite);
        if (!result || result instanceof Undecided) return undefined;
        if (result.verdict === 'fails') return false;
        return RELATIONS[remainder.relation].clauses ? checkedAgain(semantics, result.fact, enumerate) : result.fact;
    };
    const fact = answerOf(orReason(proveGeneral(semantics, writtenGoal(semantics, goal), { work, settle, lemmas })));
    return certify(semantics, goal, { by: 'families', fact });
}

/** Two finite networks that differ only in their scopes need not be listed. */
export function byLinking({ semantics, goal }: Question): Method<Settled>[] {
    const run = (): Settled | Undecided => {
        const claim = writtenGoal(semantics, goal);
        const rules = openRulesOf(semantics);
        const [statement] = familiesOf(rules, claim);
        const [left, state] = statement.states;
        const reason = rewritingOf(statement, [relinked(rules.states, left, state), unchanged(state)], {
            law: 'identity',
            state,
        });
        if (!reason) return new Undecided('the networks differ');
        const conclusions = [{ leaf: { way: 0, run: [], reasons: [reason] } }];
        const fact = certifyGeneral(semantics, claim, { families: new Map(), conclusions });
        return holds(certify(semantics, goal, { by: 'families', fact }));
    };
    const mayBeAlike = [goal.left, goal.right].every(({ depth }) => depth > 2);
    return mayBeAlike ? [{ name: 'linking', turns: [{ work: LINKING_WORK, rank: LINKING_WORK }], run }] : [];
}

/** The survey of a model with data is long, but made only once. So it is not charged to the search that asks first. */
export function isFiniteGoal(semantics: Semantics, { left, right }: Goal): boolean {
    return semantics.budget.apart({ work: SURVEY_WORK }, () => semantics.mayBeInfinite(left, right)) === false;
}

function writtenGoal(semantics: Semantics, { relation, left, right }: Goal): General {
    return { forall: FOR_NONE, relation, left: asWritten(semantics, left), right: asWritten(semantics, right) };
}

/** The kernel decides a small finite remainder itself. */
function checkedAgain(semantics: Semantics, { relation, left, right }: Fact, enumerate: Question['enumerate']): Fact {
    const certificate: Certificate = { pairs: [], conclusion: { law: 'finite', left, right } };
    const largeRemainder = (goal: Goal): boolean => enumerate(goal).verdict === 'holds';
    return certify(semantics, { relation, left, right }, { by: 'coinduction', certificate, largeRemainder });
}

/** For a claim about a formula. */
export function familyMethod<T>(
    semantics: Semantics,
    claim: () => General,
    conclude: (fact: GeneralFact) => T,
): Method<T> {
    const run = (work: number): T =>
        conclude(answerOf(orReason(proveGeneral(semantics, claim(), { work, settle: () => undefined }))));
    return { name: 'families', turns: familyTurns(semantics), run };
}

/** With a `delay`, each ranks as if it were so many times as large. */
export function familyTurns({ budget }: Semantics, delay: number = 1): Iterable<Turn> {
    const last = Math.max(LIKELY, Math.min(LAST_WORK, WORK_PER_STATE * budget.limits.states));
    return growing(FIRST_WORK, {
        last,
        rank: (work) => delay * (work <= LIKELY ? work / PRIORITY : work * COST),
    });
}

function orReason(found: GeneralFact | Impasse): GeneralFact | Undecided {
    return 'claim' in found ? found : found.cutShort ? cutShort() : new Undecided('no families were found');
}

/** A state as syntax, with its names put back, since their parameters are what may be generalised. */
export function asWritten(semantics: Semantics, state: Term): Process {
    const process = semantics.quote(semantics.folded(state), MAX_SIZE);
    if (semantics.state(process) !== state) throw new Undecided('the state cannot be written out');
    return process;
}
