import type { Semantics } from '../../semantics/semantics.js';
import type { Term } from '../../semantics/terms/term.js';
import { termSpace, type Rooted } from '../lts/space.js';
import type { Terrain } from '../traces/walks.js';
import { isBeyondCapacity } from './generate.js';
import type { LazyProduct } from './lazy-product.js';
import { NetworkPiece } from './network-piece.js';
import { Pieces } from './pieces.js';

/** Runs seldom meet in a large system. So its states are forgotten at this size, which the processor's caches hold. */
const REMEMBERED = 20_000;

/** Runs begin on terms. As much work again goes into the components of a network, until its states can be packed. */
export function terrainOf(semantics: Semantics, root: Term): Terrain {
    const { budget } = semantics;
    const plain = termSpace(semantics, [root]);
    let network: NetworkPiece | undefined;
    let packed: (Rooted & { space: LazyProduct }) | undefined;
    let due = budget.tuning.plain;
    const prepare = (work: number): void => {
        const piece = network ?? new Pieces(semantics).of(root, undefined);
        if (piece instanceof NetworkPiece) (network = piece).advance(work);
        due = network && !network.complete && !network.stuck ? 2 * work + 1 : Infinity;
    };
    return (work) => {
        if (packed && packed.space.size < REMEMBERED) return packed;
        if (!packed && work < due) return plain;
        try {
            if (!packed) prepare(work);
            const space = network?.unfolding();
            packed = space && { space, roots: [0] };
        } catch (error) {
            if (!isBeyondCapacity(error)) throw error;
            [packed, due] = [undefined, Infinity];
        }
        return packed ?? plain;
    };
}
