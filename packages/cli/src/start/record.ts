/** Run by the build, as `record BUNDLE FILE`. The code cache gets what it takes to check that file. */
import { load } from './code-cache.js';
import { optimiseLater } from './optimiser.js';
import type * as Program from './program.js';

const [node, , bundle, file] = process.argv;
optimiseLater();
const { exports: program, save } = load<typeof Program>(bundle, require);
process.argv = [node, 'ccs', 'check', file];
process.once('exit', save);
void program.rehearse(file).then(program.command);
