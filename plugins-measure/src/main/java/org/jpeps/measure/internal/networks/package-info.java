/**
 * Measurements on other networks than ⟨ψ|ψ⟩: the values of a classical partition function, and the
 * fidelity per site of Zhou, Orús and Vidal, Phys. Rev. Lett. 100, 080601 (2008),
 *
 * <pre>
 *   ln F = ln |⟨φ|ψ⟩| − ½ ln ⟨φ|φ⟩ − ½ ln ⟨ψ|ψ⟩,   each for one site.
 * </pre>
 */
@NullMarked
package org.jpeps.measure.internal.networks;

import org.jspecify.annotations.NullMarked;
