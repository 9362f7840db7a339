/** The worker of `ccs check`. */
import { join } from 'node:path';
import { load } from './code-cache.js';
import type * as Program from './program.js';

void load<typeof Program>(join(__dirname, 'program.cjs'), require).exports.worker();
