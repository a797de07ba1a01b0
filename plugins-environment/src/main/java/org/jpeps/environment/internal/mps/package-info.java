/**
 * Boundary matrix product states. The half-plane west of column x is an infinite MPS ψₓ of bond
 * dimension χ. A move replaces ψₓ₊₁ by an MPS near Tₓψₓ, where Tₓ is the column's transfer
 * operator.
 *
 * <pre>
 *   │   │             │
 *   M ─ a ─           M′ ─
 *   │   │       ≈     │
 *   M ─ a ─           M′ ─
 *   │   │             │
 * </pre>
 *
 * <p>{@code BoundaryItebd} truncates in the canonical form of Orús and Vidal, Phys. Rev. B 78,
 * 155117 (2008). {@code Vumps} maximises the overlap, by the equations of Zauner-Stauber et al.,
 * Phys. Rev. B 97, 045145 (2018).
 */
@NullMarked
package org.jpeps.environment.internal.mps;

import org.jspecify.annotations.NullMarked;
