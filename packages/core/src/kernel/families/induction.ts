import type { General, GeneralPair } from './certificates.js';

/** The claim, if it is one by induction. */
export function ifInductive(claim: General): GeneralPair | undefined {
    return 'relation' in claim && claim.induction ? claim : undefined;
}

/** Which of a claim's variables its induction is on; -1 if it has none. */
export function inductionIndex(claim: General): number {
    const variable = ifInductive(claim)?.induction;
    return claim.forall.binders.findIndex(({ name }) => name === variable);
}
