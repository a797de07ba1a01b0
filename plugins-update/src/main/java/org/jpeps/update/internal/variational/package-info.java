/**
 * Variational optimisation: Corboz, Phys. Rev. B 94, 035133 (2016); Vanderstraeten et al., Phys.
 * Rev. B 94, 155123 (2016). The energy is minimised along its gradient, which comes from
 * differentiating the environment's fixed point (Liao, Liu, Wang and Xiang, Phys. Rev. X 9, 031041
 * (2019)).
 *
 * <pre>
 *   A ─→ environment ─→ E, ∇E ─→ optimiser ─→ line search ─→ A′
 *                                     now and then: check at a larger χ
 * </pre>
 *
 * <p>Begin with {@code VariationalSearch}.
 */
@NullMarked
package org.jpeps.update.internal.variational;

import org.jspecify.annotations.NullMarked;
