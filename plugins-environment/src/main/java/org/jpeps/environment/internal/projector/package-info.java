/**
 * The projectors of CTMRG. Each inserts an approximate identity of rank χ on a cut between the
 * northern and the southern part of the network, N and S (Corboz, Rice and Troyer, Phys. Rev. Lett.
 * 113, 046402 (2014)).
 *
 * <pre>
 *   N ═══ S   ≈   N ═ P ─ P′ ═ S
 *      χD²             χ
 * </pre>
 *
 * <p>They differ in how much of the network N and S stand for. All use the public API alone, as a
 * user's would.
 */
@NullMarked
package org.jpeps.environment.internal.projector;

import org.jspecify.annotations.NullMarked;
