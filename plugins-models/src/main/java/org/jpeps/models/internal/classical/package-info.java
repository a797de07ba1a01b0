/**
 * Classical partition functions as tensor networks. The weight W(s, s′) of each bond is split into
 * two factors, Σₖ P(s, k) Q(s′, k), and a site's tensor is the product of its four:
 *
 * <pre>
 *            u
 *            │
 *   l ── a(s, u, l, d, r) ── r   =   w(s) Q(s, u) Q(s, l) P(s, d) P(s, r)
 *            │
 *            d
 * </pre>
 *
 * See Nishino and Okunishi, J. Phys. Soc. Jpn. 65, 891 (1996).
 */
@NullMarked
package org.jpeps.models.internal.classical;

import org.jspecify.annotations.NullMarked;
