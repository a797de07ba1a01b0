/**
 * Structure factors and excitations, from the ansatz of Vanderstraeten, Mariën, Verstraete and
 * Haegeman, Phys. Rev. B 92, 201111 (2015). One tensor of the ground state is replaced, with the
 * phase of a plane wave:
 *
 * <pre>
 *                         A ─ A ─ A
 *   |q, B⟩ = Σ exp(iq·r)  A ─ B ─ A
 *                         A ─ A ─ A
 * </pre>
 *
 * <p>The sums over the plane are derivatives of CTMRG with fixed projectors, as in Ponsioen, Assaad
 * and Corboz, SciPost Phys. 12, 006 (2022). Begin with {@code LinearResponse}.
 */
@NullMarked
package org.jpeps.measure.internal.spectra;

import org.jspecify.annotations.NullMarked;
