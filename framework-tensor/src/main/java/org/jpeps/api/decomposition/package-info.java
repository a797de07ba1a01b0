/**
 * Truncated decompositions of matrices too large to decompose whole, as projectors need them.
 *
 * <p>{@link org.jpeps.api.decomposition.TruncatedDecomposition} finds the leading vectors by
 * subspace iteration (Halko, Martinsson and Tropp, SIAM Rev. 53, 217 (2011)), starting from those
 * of the last call. It works sector by sector on matrices with charges, keeps the gauge of the new
 * index from call to call, and has a derivative.
 */
@NullMarked
package org.jpeps.api.decomposition;

import org.jspecify.annotations.NullMarked;
