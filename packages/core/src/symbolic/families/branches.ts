/** Closes a branch of a search for families: by what is at hand, or else by a new family. */
import type { Fact } from '../../kernel/certificates.js';
import type { FamilyCertificate, OpenGoal, Reason } from '../../kernel/families/certificates.js';
import { challengerIn, plainDemand, type OpenDemand } from '../../kernel/families/demands.js';
import type { OpenRules } from '../../semantics/families/open-rules.js';
import type { Region } from '../../semantics/families/region.js';
import { Undecided } from '../../support/budget.js';
import type { Hints } from './closing.js';
import { Hypotheses, type Hypothesis } from './hypotheses.js';
import { weightOf } from './lemma-rules.js';
import { linkedReason } from './linked-pairs.js';
import type { FamilyOptions } from './options.js';
import { Rewriter } from './rewriter.js';
import { alternatives, byLemmasAlone, simplified, type Branch, type Rewritten } from './rewritten-goals.js';
import { Probe, statementKey } from './samples.js';

export class Branches {
    readonly hypotheses: Hypotheses;
    readonly rewriter: Rewriter;
    readonly listed: readonly Hypothesis[];
    /** The family whose demands are being met; none for those of the claim. */
    current?: Hypothesis;
    /** Whether going deeper might have helped. */
    tooDeep = false;
    private readonly maxDepth: number;
    private readonly verdicts = new Map<string, Fact | false | undefined>();

    constructor(
        private readonly rules: OpenRules,
        private readonly options: FamilyOptions,
        /** A search of its own, with no listed family and no hypothesis. */
        private readonly apart: (
            demand: OpenDemand,
            work: number,
        ) => FamilyCertificate | { readonly cutShort: boolean },
    ) {
        const { probeWork } = rules.states.semantics.budget.tuning;
        const reach = Math.sqrt(options.work);
        this.maxDepth = Math.ceil(2 * Math.sqrt(reach));
        this.rewriter = new Rewriter(rules, options);
        this.hypotheses = new Hypotheses(
            rules,
            new Probe(rules, probeWork * (1 + reach / 250)),
            (each) => this.verdictOn(each) || undefined,
        );
        this.listed = (options.listed?.families ?? []).map((family) => ({ ...family, depth: 0, listed: true }));
    }

    /** Only a listed pair or an induction has a use for values that are carried along. */
    of(asked: OpenDemand, statement: OpenGoal): Branch {
        const { listed } = this.options;
        const drops = listed && statement.subject !== listed.relation;
        return {
            region: asked.region,
            statement: drops ? { ...statement, states: statement.states.slice(0, 2) } : statement,
            challenger: challengerIn(asked, statement),
        };
    }

    closed(branch: Branch, hints: Hints): Reason | undefined {
        const { rules, rewriter, hypotheses } = this;
        const { region, statement } = branch;
        const isListed = statement.subject === this.options.listed?.relation;
        const asItStands = (each: OpenGoal): Reason | undefined =>
            isListed ? this.asListed(region, each, hints) : hypotheses.closing.reasonFor(region, each, hints);
        // A claim that names lemmas is meant to be proved by them.
        const isMeant = rewriter.hasLemmas && !this.current && typeof statement.subject === 'string';
        const plain = (isMeant ? byLemmasAlone(rules.states, rewriter, branch) : undefined) ?? asItStands(statement);
        if (plain || typeof statement.subject !== 'string' || (isListed && !rewriter.hasLemmas)) return plain;
        const families = isListed ? this.listed : hypotheses.inForce(statement.subject);
        const byLemmas = isMeant ? undefined : byLemmasAlone(rules.states, rewriter, branch);
        for (const [i, { statement: other, around }] of byLemmas ? [] : alternatives(rewriter, branch).entries()) {
            const reason =
                (i > 0 ? asItStands(other) : undefined) ??
                linkedReason(rules, hypotheses.closing, region, other, families, isListed);
            if (reason) return around(reason);
        }
        return byLemmas;
    }

    private asListed(region: Region, statement: OpenGoal, hints: Hints): Reason | undefined {
        const [left, right] = statement.states;
        if (left === right) return { law: 'identity', state: left };
        const exact = this.hypotheses.closing.exactly(region, statement, this.listed, hints);
        return (
            exact ??
            (this.options.listed!.upTo && this.current ? this.upToBisimilarity(region, statement, hints) : undefined)
        );
    }

    /** What a new family might be made of, the likeliest first. */
    forms(branch: Branch): Rewritten[] {
        const plain: Rewritten = { statement: branch.statement, around: (reason) => reason };
        if (typeof branch.statement.subject !== 'string') return [plain];
        const { rewriter, hypotheses, rules } = this;
        const simplest = simplified(rewriter, branch);
        if (!rewriter.hasLemmas) return [simplest, plain];
        // A lemma may also help by making components equal, which then cancel.
        const weight = (statement: OpenGoal): number => {
            const rest = hypotheses.closing.stripped(branch.region, statement)?.rest;
            return rest
                ? weight(rest)
                : weightOf(rules.states, statement.states[0]) + weightOf(rules.states, statement.states[1]);
        };
        const lightest = alternatives(rewriter, branch).reduce(
            (a, b) => (weight(b.statement) < weight(a.statement) ? b : a),
            simplest,
        );
        return [lightest, simplest, plain, ...(this.current ? [] : [simplified(rewriter, branch, false)])];
    }

    assumedFor(branch: Branch): Reason | undefined {
        const seen = new Set<string>();
        for (const { statement, around } of this.forms(branch)) {
            const reason = seen.size < seen.add(statementKey(statement)).size && this.assumed(branch.region, statement);
            if (reason) return around(reason);
        }
        return undefined;
    }

    /** One side is that of a listed pair, and the other is strongly bisimilar to its partner. */
    private upToBisimilarity(region: Region, { states }: OpenGoal, hints: Hints): Reason | undefined {
        const work = this.options.work / 8;
        for (const family of this.listed) {
            for (const side of [0, 1]) {
                const [patterns, goals] = [family.states, states].map((all) => all.toSpliced(side, 1));
                for (const { assignment, instance } of this.hypotheses.closing.instances(
                    region,
                    family,
                    patterns,
                    goals,
                    false,
                    hints,
                )) {
                    if (instance.some((state, i) => i !== side && state !== states[i])) continue;
                    const bisimilar = plainDemand({
                        region,
                        subject: 'strong',
                        states: [states[side], instance[side]],
                    });
                    const certificate = region.budget.attempt({ work }, () => this.apart(bisimilar, work));
                    const inner: Reason = { law: 'instance', family, assignment, flipped: false };
                    if ('families' in certificate)
                        return { law: 'bisimilar', inner, side, state: states[side], certificate };
                    this.tooDeep ||= certificate instanceof Undecided || certificate.cutShort;
                }
            }
        }
        return undefined;
    }

    /** By a new family: for what is left once a shared context is off, or else for the whole. */
    private assumed(region: Region, statement: OpenGoal): Reason | undefined {
        if (statement.subject === this.options.listed?.relation || this.verdictOn(statement) === false)
            return undefined;
        if ((this.current?.depth ?? 0) >= this.maxDepth) return void (this.tooDeep = true);
        const stripped = this.hypotheses.closing.stripped(region, statement);
        const inner = stripped && this.assumed(region, stripped.rest);
        return inner ? stripped.around(inner) : this.hypotheses.assume({ region, ...statement }, this.current);
    }

    private verdictOn(statement: OpenGoal): Fact | false | undefined {
        const [relation, states] = [statement.subject, statement.states.slice(0, 2)];
        if (typeof relation !== 'string' || states.some(({ variables }) => variables.length > 0)) return undefined;
        const key = statementKey({ subject: relation, states });
        if (!this.verdicts.has(key)) {
            const verdict = this.rules.states.semantics.budget.attempt({}, () => {
                const [left, right] = states.map((state) => this.rules.states.termOf(state));
                return this.options.settle({ relation, left, right }, !this.current);
            });
            this.verdicts.set(key, verdict instanceof Undecided ? undefined : verdict);
        }
        return this.verdicts.get(key);
    }
}
