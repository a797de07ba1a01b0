package org.jpeps.api.decomposition;

import java.util.Optional;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;

/**
 * The two halves of an approximate identity on a cut through a network. Each is a matrix from the
 * new, smaller index to the cut.
 *
 * @param forNorth is summed against the tensors north of the cut
 * @param forSouth is summed against those south of it. Its new index is the dual of the other's
 * @param values the weights of the new index, largest first
 * @param discardedWeight the share of the sum of their squares that was dropped, as far as it was
 *     seen
 * @param warmStart anything that the next truncation at the same cut is to be given
 */
public record Projection(
    Tensor forNorth,
    Tensor forSouth,
    Spectrum values,
    double discardedWeight,
    Optional<Tensor> warmStart) {}
