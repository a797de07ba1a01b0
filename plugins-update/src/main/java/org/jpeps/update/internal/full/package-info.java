/**
 * The full update and the fast full update of Phien, Bengua, Tuan, Corboz and Orús, Phys. Rev. B
 * 92, 035142 (2015).
 *
 * <p>After a gate, the reduced tensors are fitted to the exact result in the metric of the whole
 * state. That is the norm tensor N of the paper's Fig. 7: the ring E1 to E6 around the fixed parts
 * X and Y of the two sites. The cost is its Eq. (15).
 *
 * <pre>
 *   ┌── E ──── E ──┐
 *   E ─ X ─  ─ Y ─ E    =   N
 *   └── E ──── E ──┘
 * </pre>
 *
 * <p>The full update (Sec. II B) converges the environment again for each layer of gates. The fast
 * full update (Sec. III A, Fig. 6) makes one CTMRG move across the changed links instead.
 */
@NullMarked
package org.jpeps.update.internal.full;

import org.jspecify.annotations.NullMarked;
