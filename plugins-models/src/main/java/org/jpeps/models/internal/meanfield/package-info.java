/**
 * Mean-field theory, which supplies the starting states. The energy of a product state ⊗|φᵢ⟩ is
 * lowered by replacing each |φᵢ⟩ by the ground state of its mean field, until that is
 * self-consistent (Auerbach, Interacting Electrons and Quantum Magnetism (1994)).
 *
 * <pre>
 *         ⟨φ| H |φ⟩
 *   ⟨φ| H |φ⟩ ─ hᵢ ─ ⟨φ| H |φ⟩      hᵢ |φᵢ⟩ = ε |φᵢ⟩
 *         ⟨φ| H |φ⟩
 * </pre>
 *
 * <p>The search sets out from the lattice's orders, from spirals, and from random states on small
 * cells.
 */
@NullMarked
package org.jpeps.models.internal.meanfield;

import org.jspecify.annotations.NullMarked;
