/**
 * The built-in lattices, as maps onto the square network: which sites share a tensor, and which
 * link or diagonal each bond becomes.
 *
 * <pre>
 *   honeycomb:   ─x─ 0 ═z═ 1 ─x─   →   ─ A ─
 * </pre>
 */
@NullMarked
package org.jpeps.models.internal.lattice;

import org.jspecify.annotations.NullMarked;
