import { setFlagsFromString } from 'node:v8';

/** How much bytecode a function runs between two of V8's looks at it. This is about eight times the default. */
const INTERRUPT_BUDGET = 1_000_000;

/**
 * Node 20 optimises so early that up to a third of a short run goes into code that is not needed again. Later versions
 * have other flags. A code cache fits only the flags with which it was made, so this comes before `load`.
 */
export function optimiseLater(): void {
    if (process.versions.v8.startsWith('11.3.')) setFlagsFromString(`--interrupt-budget=${INTERRUPT_BUDGET}`);
}
