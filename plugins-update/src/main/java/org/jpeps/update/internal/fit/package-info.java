/**
 * The fits. Each finds reduced tensors x of bond dimension D that are near the exact result θ of a
 * gate, in the metric N: Eq. (15) of Phien, Bengua, Tuan, Corboz and Orús, Phys. Rev. B 92, 035142
 * (2015).
 *
 * <pre>
 *   ┌─ (θ − x) ──┐
 *   N     ││     N    →  minimum
 *   └─ (θ − x)* ─┘
 * </pre>
 *
 * <p>All use the public API alone, as a user's would.
 */
@NullMarked
package org.jpeps.update.internal.fit;

import org.jspecify.annotations.NullMarked;
