/**
 * Gauge fixing of the norm tensor: Lubasch, Cirac and Bañuls, Phys. Rev. B 90, 064425 (2014), and
 * Sec. III B of Phien, Bengua, Tuan, Corboz and Orús, Phys. Rev. B 92, 035142 (2015).
 *
 * <p>N is replaced by its positive approximant Z Z† (the paper's Fig. 8a). The triangular factors L
 * and R of Z on its two legs (Fig. 8b) then move from the metric into the reduced tensors (Fig.
 * 8c), which brings the metric close to the identity (Fig. 8d).
 *
 * <pre>
 *   ─ Z ─   =   ─ L ─ Z̃ ─ R ─
 *     │               │
 * </pre>
 */
@NullMarked
package org.jpeps.update.internal.gauge;

import org.jspecify.annotations.NullMarked;
