import { DEFAULT_LIMITS, type Limits, type Program, type Undecided } from '@ccs/core';
import type { Claim, ClaimResult, System, SystemResult } from '@ccs/core';
import { allowances, type Allowance } from './allowances.js';
import type { JobInput, JobName, JobOutput } from './catalogue.js';
import { cancellation, claimResult, Crashed, systemResult } from './interruptions.js';
import { Thread, type Assignment } from './thread.js';

export interface JobOptions {
    /** By default, `DEFAULT_LIMITS`. The clock starts when the job does. */
    readonly limits?: Limits;
    /** A limit in ticks, for a job that is worth only a moment. Unlike time, it does not depend on the machine. */
    readonly work?: number;
    readonly signal?: AbortSignal;
    /** Told the size of the search, a few times a second. */
    readonly onProgress?: (states: number) => void;
    /** Told, before the job ends, that it was refused memory. Its output need not show that. */
    readonly onMemoryShortage?: () => void;
}

/**
 * Runs jobs in a worker thread, one at a time and in order. A program crosses to the worker once for all the jobs in
 * a row that are given the same object. An idle runner does not keep the process alive.
 */
export class JobRunner {
    private thread?: Thread;
    private last: Promise<unknown> = Promise.resolve();
    private disposed = false;

    /** By default, a job may have all that the host has, as far as its limits go. */
    constructor(
        private readonly workerFile?: string,
        private readonly allowance: (limits: Limits) => Allowance = ({ bytes }) => allowances([bytes])[0],
    ) {}

    /** Never rejects: a job that is cancelled, overruns, throws or loses its worker ends in an `Undecided`. */
    run<Name extends JobName>(
        name: Name,
        program: Program,
        input: JobInput<Name>,
        { limits = DEFAULT_LIMITS, signal, ...rest }: JobOptions = {},
    ): Promise<JobOutput<Name> | Undecided> {
        if (signal?.aborted) return Promise.resolve(cancellation());
        const ended = this.last.then(() => this.perform({ name, program, input, limits, ...rest }, signal));
        this.last = ended.then(() => undefined);
        return new Promise((resolve) => {
            const abort = (): void => resolve(cancellation());
            signal?.addEventListener('abort', abort);
            void ended.then((ending) => {
                signal?.removeEventListener('abort', abort);
                resolve(ending as JobOutput<Name> | Undecided);
            });
        });
    }

    async checkClaim(program: Program, claim: Claim, options?: JobOptions): Promise<ClaimResult> {
        return claimResult(claim, await this.run('claim', program, claim, options));
    }

    async checkSystem(program: Program, system: System, options?: JobOptions): Promise<SystemResult> {
        return systemResult(system, await this.run('system', program, system, options));
    }

    /** Ends the worker. The jobs that are left, and any later ones, end as cancelled. */
    dispose(): void {
        this.disposed = true;
        this.thread?.end();
    }

    private async perform(assignment: Assignment, signal?: AbortSignal): Promise<unknown> {
        await this.thread?.gone;
        if (this.disposed || signal?.aborted) return cancellation();
        const cancel = (): void => this.thread?.cancel();
        signal?.addEventListener('abort', cancel);
        try {
            const allowance = this.allowance(assignment.limits);
            const limits = { ...assignment.limits, bytes: Math.min(assignment.limits.bytes, allowance.bytes) };
            return await this.threadFor(allowance).run({ ...assignment, limits });
        } catch (error) {
            return new Crashed('the checker could not be started', String(error));
        } finally {
            signal?.removeEventListener('abort', cancel);
        }
    }

    private threadFor({ oldGenerationMb: heapMb }: Allowance): Thread {
        if (this.thread && !this.thread.gone && this.thread.heapMb === heapMb) return this.thread;
        this.thread?.end();
        return (this.thread = new Thread(this.workerFile, heapMb));
    }
}
