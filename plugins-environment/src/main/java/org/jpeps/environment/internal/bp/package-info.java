/**
 * Belief propagation: Alkabetz and Arad, Phys. Rev. Research 3, 023073 (2021). All that lies beyond
 * a leg is one matrix m, the message. A site makes the message that it sends from the three that
 * reach it, for D⁵d. That is exact on a tree, and blind to loops.
 *
 * <pre>
 *       m
 *   m ─ a ─   =   m′ ─
 *       m
 * </pre>
 */
@NullMarked
package org.jpeps.environment.internal.bp;

import org.jspecify.annotations.NullMarked;
