/**
 * The simple update of Jiang, Weng and Xiang, Phys. Rev. Lett. 101, 090603 (2008). All that lies
 * beyond a leg is a diagonal matrix of weights λ. After a gate g the link is truncated by an SVD,
 * whose values become its new weights. A gate costs D⁵d².
 *
 * <pre>
 *       λ   λ
 *   λ ─ A ─ B ─ λ   →   U λ′ V†
 *       λ╲g╱λ
 * </pre>
 */
@NullMarked
package org.jpeps.update.internal.simple;

import org.jspecify.annotations.NullMarked;
