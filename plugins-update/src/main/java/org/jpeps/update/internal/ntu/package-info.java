/**
 * The neighbourhood tensor update (NTU) of Dziarmaga, Phys. Rev. B 104, 094411 (2021). It is the
 * full update's fit, under the metric of a small cluster around the gate. The cluster is contracted
 * exactly, so its metric is Hermitian and positive, and nothing has to converge.
 *
 * <pre>
 *       N ─ N
 *   N ─ A ═ B ─ N
 *       N ─ N
 * </pre>
 */
@NullMarked
package org.jpeps.update.internal.ntu;

import org.jspecify.annotations.NullMarked;
