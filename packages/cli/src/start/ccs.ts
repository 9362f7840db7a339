/** The `ccs` command. */
import { join } from 'node:path';
import { load } from './code-cache.js';
import { optimiseLater } from './optimiser.js';
import type * as Program from './program.js';

optimiseLater();
void load<typeof Program>(join(__dirname, 'program.cjs'), require).exports.command();
