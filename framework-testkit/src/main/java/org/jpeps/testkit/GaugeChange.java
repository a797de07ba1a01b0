package org.jpeps.testkit;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * A well-conditioned random matrix on one end of a link and its inverse on the other, which leaves
 * the physical state as it is.
 *
 * @param seed of the matrix
 * @param complex whether it is complex
 * @param growth how much the link's dimension grows
 */
public record GaugeChange(long seed, boolean complex, int growth) {
  /** The state in the new gauge. The link must join two different tensors. */
  public Ipeps apply(Ipeps state, Link link, TensorAlgebra algebra) {
    int dimension = state.dimension(link);
    RandomGenerator random = new SplittableRandom(seed);
    Tensor isometry = algebra.qr(Tensor.random(random, complex, dimension + growth, dimension)).q();
    Tensor stretch =
        Tensor.identity(dimension)
            .plus(Tensor.random(random, complex, dimension, dimension).normalized().times(0.5));
    Tensor matrix = algebra.multiply(isometry, stretch);
    Tensor inverse = algebra.pseudoInverse(matrix, 1e-12);
    int other = link.other(state.cell());
    return state.with(
        Map.of(
            link.site(),
            algebra.transform(state.tensor(link.site()), link.heading().axis(), matrix),
            other,
            algebra.transform(
                state.tensor(other), link.heading().opposite().axis(), inverse.transpose())));
  }
}
