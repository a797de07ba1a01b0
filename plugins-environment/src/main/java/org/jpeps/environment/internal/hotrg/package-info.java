/**
 * The higher-order tensor renormalisation group (HOTRG) of Xie et al., Phys. Rev. B 86, 045139
 * (2012). Two neighbouring blocks are joined, and each pair of their legs is truncated to one of
 * dimension χ. After n such steps along each axis a block stands for 4ⁿ sites. A step costs χ⁷.
 *
 * <pre>
 *      ╱P╲            │
 *   ─ B ─ B ─   →   ─ B′ ─
 *      ╲P╱            │
 * </pre>
 */
@NullMarked
package org.jpeps.environment.internal.hotrg;

import org.jspecify.annotations.NullMarked;
