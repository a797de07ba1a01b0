/**
 * The corner transfer matrix renormalisation group (CTMRG): Nishino and Okunishi, J. Phys. Soc.
 * Jpn. 65, 891 (1996); with directional moves, Orús and Vidal, Phys. Rev. B 80, 094403 (2009); for
 * any cell, Corboz, Rice and Troyer, Phys. Rev. Lett. 113, 046402 (2014).
 *
 * <p>The infinite network around each site a is replaced by four corners C and four edges T, joined
 * by links of dimension χ. A move absorbs a column into the west boundary, which multiplies χ by
 * D². The projectors P then renormalise it back to χ. Moves in all four directions repeat until
 * nothing changes.
 *
 * <pre>
 *   C ─ T ─ C        C ─ T ─
 *   │   │   │         ╲P╱
 *   T ─ a ─ T         ╱P╲           C′ ─
 *   │   │   │        T ─ a ─   →    T′ ─
 *   C ─ T ─ C         ╲P╱           C′ ─
 *                     ╱P╲
 *                    C ─ T ─
 * </pre>
 *
 * <p>Begin with {@code DirectionalMoves}. It hands each {@code CornerCut} to the run's {@link
 * org.jpeps.api.environment.Projector}, and makes the new tensors by {@code Absorption}. A move
 * costs χ³D⁴ + χ²D⁶d for each site.
 */
@NullMarked
package org.jpeps.environment.internal.ctmrg;

import org.jspecify.annotations.NullMarked;
