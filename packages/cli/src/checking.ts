import { withBudgetAdvice, type Claim, type ClaimResult, type Limits, type System, type SystemResult } from '@ccs/core';
import { finalDiagnostics, type Diagnostic } from '@ccs/language';
import type { JobOptions, JobRunner } from '@ccs/server/jobs';
import { FLAGS } from './limits.js';
import type { Source } from './source.js';

export interface CheckedFile {
    readonly source: Source;
    readonly diagnostics: readonly Diagnostic[];
    readonly systems: ReadonlyMap<System, SystemResult>;
    readonly claims: ReadonlyMap<Claim, ClaimResult>;
}

export type Checker = Pick<JobRunner, 'checkClaim' | 'checkSystem'>;

export interface CheckingOptions {
    readonly limits: Limits;
    readonly signal?: AbortSignal;
    /** Told what is being checked, and the size of its search. */
    readonly onProgress?: (subject: string, states: number) => void;
}

/** Checks each system and claim of a file, on a budget of its own. */
export async function checkSource(source: Source, checker: Checker, options: CheckingOptions): Promise<CheckedFile> {
    const { analysis } = source;
    const { limits, signal, onProgress } = options;
    const job = (subject: string): JobOptions => ({ limits, signal, onProgress: (n) => onProgress?.(subject, n) });
    const systems = new Map<System, SystemResult>();
    for (const system of analysis.systems) {
        systems.set(system, await checker.checkSystem(analysis.program, system, job(`system ${system.name}`)));
    }
    const claims = new Map<Claim, ClaimResult>();
    for (const claim of analysis.claims) {
        const result = await checker.checkClaim(analysis.program, claim, job(claim.text));
        claims.set(claim, withBudgetAdvice(result, FLAGS));
    }
    return { source, diagnostics: finalDiagnostics(analysis, systems.values()), systems, claims };
}
