/**
 * Trial runs from several starts. Imaginary time and gradient descent both end in the minimum
 * nearest to their start, so the usual practice is to run several starts and keep the lowest
 * (Corboz, Rice and Troyer, Phys. Rev. Lett. 113, 046402 (2014)).
 *
 * <pre>
 *   lattice's orders ─┐
 *   mean field ───────┼─ simple update at D = 2 ─ the closest again at D ≤ 4 ─ perturb the winner
 *   other densities ──┘
 * </pre>
 *
 * <p>{@link org.jpeps.trials.internal.StageTrials} is the entry. The same trials test a final
 * state: against product states, against an update that sees loops, and for the loop (corner double
 * line) correlations of Gu and Wen, Phys. Rev. B 80, 155131 (2009).
 */
@NullMarked
package org.jpeps.trials.internal;

import org.jspecify.annotations.NullMarked;
