/**
 * The entanglement spectrum of a half cylinder, after Cirac, Poilblanc, Schuch and Verstraete,
 * Phys. Rev. B 83, 245134 (2011). With σ the fixed points of the cylinder's transfer matrix, each a
 * matrix from the kets to the bras on the links of the cut, the half's density matrix has the
 * spectrum of
 *
 * <pre>
 *   σ(east) σ(west)ᵀ.
 * </pre>
 *
 * A ring of the plane's edges approximates σ (Poilblanc, Schuch and Affleck, Phys. Rev. B 93,
 * 174414 (2016)).
 */
@NullMarked
package org.jpeps.measure.internal.entanglement;

import org.jspecify.annotations.NullMarked;
