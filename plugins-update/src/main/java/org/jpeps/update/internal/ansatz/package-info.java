/**
 * Spaces of tensors for the variational update. In the SU(2) ansatz of Mambrini, Orús and
 * Poilblanc, Phys. Rev. B 94, 205124 (2016), each link carries a sum V of spins, and a site tensor
 * is a singlet of its physical spin and its four links:
 *
 * <pre>
 *         V
 *         │
 *    V ── A ── V      with total spin 0
 *         │ ╲
 *         V   S
 * </pre>
 *
 * Neighbours are joined by the singlets of V ⊗ V, which amounts to a half turn of every other spin.
 */
@NullMarked
package org.jpeps.update.internal.ansatz;

import org.jspecify.annotations.NullMarked;
