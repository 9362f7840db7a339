import { join } from 'node:path';
import { createContext, Script, type Context } from 'node:vm';
import { Budget, checkClaim, checkSystem, LemmaShelf } from '@ccs/core';
import type { Claim, ClaimResult, Limits, Program, Share, System, SystemResult, Undecided } from '@ccs/core';
import type { JobOptions, JobRunner } from '@ccs/server/jobs';
import type { Checker } from './checking.js';

/** In milliseconds. What is spent here on a longer search is lost. */
const PATIENCE = 100;
/** To explain a verdict takes bounded work, and is seldom long. With it, a check may take so many times that. */
const WITH_EXPLANATION = 3;
/** A search that has stopped looking at its budget is ended after so many times that. */
const WATCHDOG = 5;

/**
 * Most claims are decided about as soon as a worker starts. So each is tried on this thread for a moment, until one is not
 * done in that time. That one starts again in a worker, where the rest follow it.
 */
export class Dispatcher implements Checker {
    private readonly shelf = new LemmaShelf();
    private runner: Promise<JobRunner> | undefined;

    constructor(
        private readonly patience: number = PATIENCE,
        private readonly workerFile: string = join(__dirname, 'searcher.cjs'),
    ) {}

    async checkClaim(program: Program, claim: Claim, options: JobOptions = {}): Promise<ClaimResult> {
        const result = this.briefly(options.limits, (budget) => checkClaim(program, claim, budget, this.shelf));
        return result ?? (await this.worker()).checkClaim(program, claim, options);
    }

    async checkSystem(program: Program, system: System, options: JobOptions = {}): Promise<SystemResult> {
        const result = this.briefly(options.limits, (budget) => checkSystem(program, system, budget));
        return result ?? (await this.worker()).checkSystem(program, system, options);
    }

    private worker(): Promise<JobRunner> {
        return (this.runner ??= import('@ccs/server/jobs').then(({ JobRunner }) => new JobRunner(this.workerFile)));
    }

    /** Nothing if a worker, with its time and its deeper stack, might have come to another result. */
    private briefly<T extends { readonly internalError?: string }>(
        limits: Limits | undefined,
        search: (budget: Budget) => T,
    ): T | undefined {
        if (this.runner || this.patience === 0) return undefined;
        const budget = new BriefBudget(limits, this.patience);
        try {
            const result = within(WATCHDOG * this.patience, () => search(budget));
            return budget.spoilt || result.internalError ? undefined : result;
        } catch {
            return undefined;
        }
    }
}

/** It cancels the search when its moment is over, and notes all that a worker would have done otherwise. */
class BriefBudget extends Budget {
    spoilt = false;
    private readonly start = Date.now();
    /** When the search for the verdict has to end. */
    private deadline: number;

    constructor(
        limits: Limits | undefined,
        private readonly patience: number,
    ) {
        super(limits, {
            cancelled: () => (this.spoilt ||= Date.now() > this.deadline),
            overflowed: () => (this.spoilt = true),
        });
        this.deadline = this.start + patience;
    }

    override apart<T>(share: Share, search: () => T): T | Undecided {
        const left = this.deadline - Date.now();
        const last = (this.deadline = this.start + WITH_EXPLANATION * this.patience);
        try {
            return super.apart(share, search);
        } finally {
            this.deadline = Math.min(last, Date.now() + left);
        }
    }
}

let watched: { readonly script: Script; readonly context: Context } | undefined;

/** Only a script can be given a time limit. */
function within<T>(timeout: number, run: () => T): T {
    const { script, context } = (watched ??= { script: new Script('run()'), context: createContext() });
    context.run = run;
    return script.runInContext(context, { timeout }) as T;
}
