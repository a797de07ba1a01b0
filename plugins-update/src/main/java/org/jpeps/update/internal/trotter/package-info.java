/**
 * The Trotter-Suzuki decomposition, which splits exp(−τH) into layers of gates: Eqs. (4) to (7) of
 * Phien, Bengua, Tuan, Corboz and Orús, Phys. Rev. B 92, 035142 (2015).
 *
 * <pre>
 *   │   │   │   │
 *   ├─g─┤   ├─g─┤
 *   │   ├─g─┤   │
 *   A ─ B ─ A ─ B
 * </pre>
 *
 * <p>A gate is a matrix product operator along a route of two or more sites. It acts on the reduced
 * tensors of the paper's Fig. 4, A = X a_R, which hold only the physical index and the route's
 * links.
 */
@NullMarked
package org.jpeps.update.internal.trotter;

import org.jspecify.annotations.NullMarked;
