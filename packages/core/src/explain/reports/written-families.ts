/** A proof by families as a textbook would write it: each family, its cases, and each move with its answer. */
import type { Cases, Family, FamilyCertificate, FamilyProof, GeneralFact } from '../../kernel/families/certificates.js';
import { ifInductive, inductionIndex } from '../../kernel/families/induction.js';
import type {
    General,
    GeneralPair,
    OpenGoal,
    OpenReply,
    OpenStep,
    Reason,
} from '../../kernel/families/certificates.js';
import { groundsOf } from '../../kernel/families/check.js';
import { demandIn, demandsOn, familiesOf, familyIn, plainDemand } from '../../kernel/families/demands.js';
import { carriedBy, statementsAfter } from '../../kernel/families/demands.js';
import type { OpenDemand } from '../../kernel/families/demands.js';
import type { Datum } from '../../semantics/families/data.js';
import type { Offer } from '../../semantics/families/evaluation.js';
import { openRulesOf, type OpenRules } from '../../semantics/families/open-rules.js';
import type { Semantics } from '../../semantics/semantics.js';
import { listed, shortened } from '../../support/wording.js';
import { printProcess } from '../../syntax/print.js';
import type { RelationName } from '../../syntax/relations.js';
import { arrow, code, paragraph, type Block, type Text } from '../documents/document.js';
import { castOf, exchangeText, omitted, UP_TO_CONTEXT, WRITTEN_ITEMS, type Cast } from './exchanges.js';
import { Lettering } from './family-names.js';
import { meansOf, writtenRewriting } from './written-rewrites.js';

export function howFamiliesShow({ claim, certificate }: GeneralFact): string {
    const { size } = certificate.families;
    const { lemmas, links, taus, facts } = meansOf(certificate);
    const [name] = size === 0 && certificate.conclusions.every(isIdentity) ? namesIn(claim) : [];
    if (name !== undefined) return `By the definition of ${name} and laws of strong bisimilarity, for all values.`;
    const what = 'relation' in claim ? ['a relation', 'pairs, up to context'] : ['an invariant', 'states'];
    const means = [
        ...('relation' in claim && claim.induction ? [`induction on ${claim.induction}`] : []),
        ...(lemmas.length > 0 ? [`the lemma${lemmas.length > 1 ? 's' : ''} ${listed(lemmas)}`] : []),
        ...(size > 0 ? [`${what[0]} of ${size} ${size === 1 ? 'family' : 'families'} of ${what[1]}`] : []),
    ];
    if (means.length > 0) return `Proved by ${means.join(', with ')}.`;
    const laws = listed([
        'laws of strong bisimilarity',
        links ? 'regrouping a network' : 'cancelling',
        ...(taus ? ['taking confluent taus'] : []),
        ...(facts ? ['deciding what is left'] : []),
    ]);
    return `Proved${claim.forall.binders.length > 0 ? ' for all values,' : ''} by ${laws}.`;
}

function isIdentity(cases: Cases<OpenReply>): boolean {
    return 'leaf' in cases ? cases.leaf.reasons.every(({ law }) => law === 'identity') : cases.cases.every(isIdentity);
}

/** The processes of a claim that are names. */
function namesIn(claim: General): string[] {
    const processes = 'relation' in claim ? [claim.left, claim.right] : [claim.process];
    return processes.flatMap((process) => (process.kind === 'name' ? shortened(printProcess(process), 80) : []));
}

export function writtenFamilies(semantics: Semantics, { claim, certificate }: GeneralFact): Block[] {
    const rules = openRulesOf(semantics);
    return new Account(rules, certificate, ifInductive(claim)).of(familiesOf(rules, claim), namesIn(claim));
}

class Account {
    private readonly families: readonly Family[];

    constructor(
        private readonly rules: OpenRules,
        private readonly certificate: FamilyCertificate,
        private readonly inductive?: GeneralPair,
    ) {
        this.families = [...certificate.families.keys()];
    }

    /** `names` stand in the claim as it is written. */
    of(claims: readonly (Family & Offer)[], names: readonly string[]): Block[] {
        const opening = claims.slice(0, WRITTEN_ITEMS).flatMap((claim, i) => {
            const letters = Lettering.of(this.rules, claim, this.inductive ? [this.inductive.induction!] : []);
            const shown = claim.states.map((state) => letters.state(state).replace(/[([].*/s, ''));
            const unfolded = (this.inductive ? [] : names).filter(
                (name) => !shown.includes(name.replace(/[([].*/s, '')),
            );
            const lead = [
                ...(unfolded.length > 0 ? [`By the definition of ${listed(unfolded)}, it is enough to show `] : []),
                ...this.hypothesis(claim, letters, true),
                code(letters.quantifier() + letters.statement(claim)),
            ];
            return this.replies(plainDemand(claim), this.certificate.conclusions[i], letters, []).map(
                ([cases, { reasons }, own, asked]) =>
                    paragraph(
                        ...lead,
                        ...(cases.length > 0 ? [', for ', code(cases.join(', '))] : []),
                        ': ',
                        ...this.reason(reasons[0], own, statementsAfter(asked, asked.ways[0], [])[0]),
                        '.',
                    ),
            );
        });
        const steps = this.families.slice(0, WRITTEN_ITEMS).map((family, i): Block => {
            const letters = Lettering.of(this.rules, family, this.inductive ? [this.inductive.induction!] : []);
            const body = this.cases(family, this.certificate.families.get(family)!, letters, []);
            return {
                kind: 'step',
                text: [
                    `Family ${i + 1}: `,
                    ...this.hypothesis(family, letters, false),
                    code(letters.quantifier() + letters.statement(family)),
                ],
                body,
            };
        });
        const isRelation = typeof claims[0]?.subject === 'string';
        const claim = isRelation
            ? `In each of these families of pairs, ${UP_TO_CONTEXT}:`
            : 'Each of these families has what its formula asks for, if all do:';
        return [
            ...opening,
            ...(steps.length > 0 ? [paragraph(claim)] : []),
            ...steps,
            ...omitted(this.families.length, 'further step'),
        ];
    }

    private cases(family: Family, proof: FamilyProof, letters: Lettering, path: readonly string[]): Block[] {
        if ('split' in proof) {
            return family.region.cases(proof.split).flatMap((own, i) => {
                const [label, inner] = letters.entering(own);
                return this.cases(familyIn(this.rules, family, own), proof.cases[i], inner, [...path, label]);
            });
        }
        const demands = demandsOn(this.rules, family);
        const [ours, theirs] = family.states.map((state) => letters.state(state));
        // Beside a formula, a second state only carries values.
        const cast = castOf(
            this.rules.states.semantics.program,
            ours,
            typeof family.subject === 'string' ? theirs : '',
        );
        const items = demands
            .slice(0, WRITTEN_ITEMS)
            .flatMap((each, i) =>
                this.replies(each, proof.leaf[i], letters.within(each.region), []).map(([cases, reply, own, asked]) =>
                    this.exchange(cast, cases, asked, reply, own),
                ),
            );
        const list: Block = { kind: 'list', items };
        const body: Block[] = [
            ...(items.length > 0 ? [...cast.legend, list] : [paragraph('There is nothing to answer.')]),
            ...omitted(demands.length, 'more move'),
        ];
        return path.length === 0
            ? body
            : [{ kind: 'step', text: ['For ', code(path.join(', ')), ': ', code(letters.statement(family))], body }];
    }

    private replies(
        asked: OpenDemand,
        cases: Cases<OpenReply>,
        letters: Lettering,
        path: readonly string[],
    ): [readonly string[], OpenReply, Lettering, OpenDemand][] {
        if ('leaf' in cases) return [[path, cases.leaf, letters, asked]];
        return asked.region.cases(cases.split).flatMap((own, i) => {
            const [label, inner] = letters.entering(own);
            return this.replies(demandIn(this.rules, asked, own), cases.cases[i], inner, [...path, label]);
        });
    }

    private exchange(
        cast: Cast,
        cases: readonly string[],
        asked: OpenDemand,
        { way, run, reasons }: OpenReply,
        letters: Lettering,
    ): Text {
        const { challenge } = asked;
        const steps = (all: readonly OpenStep[]): string =>
            `${all.map((step) => arrow(letters.action(step))).join(' ')} ${letters.state(all.at(-1)!.target)}`;
        const statements = statementsAfter(asked, asked.ways[way], run);
        const why = reasons.flatMap((reason, i) => [
            i === 0 ? '' : challenge?.side ? '; before the last step, ' : '; and ',
            ...this.reason(reason, letters, statements[i]),
        ]);
        const lead = cases.length > 0 ? ['For ', code(cases.join(', ')), ': '] : [];
        if (challenge?.side) {
            const answer = run.length === 0 ? undefined : steps(run);
            return [...lead, ...exchangeText(cast, challenge.side, steps([challenge]), answer), ' Then ', ...why, '.'];
        }
        const moved = challenge
            ? [cast.left, ' moves ', code(steps([challenge])), '. ']
            : run.length > 0
              ? [cast.left, ' can move ', code(steps(run)), '. ']
              : [];
        return [
            ...lead,
            ...moved,
            code(statements.map((each) => letters.statement(each)).join(' and ')),
            ': ',
            ...why,
            '.',
        ];
    }

    /** In an induction: which case this is, and where the claim is assumed. */
    private hypothesis({ region, states, values }: Family & Partial<Offer>, letters: Lettering, isCase: boolean): Text {
        if (!this.inductive) return [];
        const { induction } = this.inductive;
        const at = (value: Datum): Text[number] => code(`${induction} = ${letters.datum(value)}`);
        const assumed = states[2]
            ? ['assuming the claim for ', at(carriedBy(this.rules, region, states[2])[0]), ', ']
            : [];
        return isCase ? ['For ', at(values![inductionIndex(this.inductive)]), ', ', ...assumed] : assumed;
    }

    private reason(reason: Reason, letters: Lettering, statement: OpenGoal): Text {
        if (reason.law === 'rewriting') {
            const { subject, states } = statement;
            const induction = this.inductive && states[2] && { claim: this.inductive, carried: states[2] };
            const steps = writtenRewriting(this.rules, letters, reason, subject as RelationName, induction);
            return [...steps, 'so ', ...this.reason(reason.inner, letters, statement)];
        }
        if (reason.law === 'identity') return ['the two are identical'];
        if (reason.law === 'truth') return ['nothing is left to show'];
        if (reason.law === 'bisimilar') {
            return [
                'with ',
                code(letters.state(reason.state)),
                ' replaced by what is strongly bisimilar, ',
                ...this.reason(reason.inner, letters, statement),
            ];
        }
        const grounds = groundsOf(reason).flatMap((ground): Text[] => {
            if (ground.law === 'fact')
                return [
                    [
                        'the fact ',
                        code(letters.statement({ subject: ground.fact.relation, states: ground.states })),
                        ', which is decided by itself',
                    ],
                ];
            if (ground.law !== 'instance') return [];
            const { family, assignment, flipped } = ground;
            const values = Lettering.of(this.rules, family)
                .equations(assignment, letters)
                .flatMap(([name, value]) => (name === value ? [] : `${name} := ${value}`));
            return [
                [
                    `family ${this.families.indexOf(family) + 1}${flipped ? ' reversed' : ''}`,
                    ...(values.length > 0 ? [' with ', code(values.join(', '))] : []),
                ],
            ];
        });
        const context = reason.law === 'parallel' || reason.law === 'operator' ? ', in a shared context' : '';
        return ['this is ', ...grounds.flatMap((ground, i) => [i === 0 ? '' : ' beside ', ...ground]), context];
    }
}
