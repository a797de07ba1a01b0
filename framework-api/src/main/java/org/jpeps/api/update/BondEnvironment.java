package org.jpeps.api.update;

import org.jpeps.api.tensor.Tensor;

/**
 * The cost of a fit as a function of a matrix X that is inserted in one link of a chain: X* g X − 2
 * Re X* b, and a constant.
 *
 * <pre>
 *   ┌─ a  X  b ─┐
 *   │     g     │
 *   └─ A  X* B ─┘
 * </pre>
 *
 * @param metric g, with the indices (a, b, A, B). They are summed against X and {@code X.conj()}
 * @param overlap b, with the indices (A, B)
 */
public record BondEnvironment(Tensor metric, Tensor overlap) {}
