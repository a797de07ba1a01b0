package org.jpeps.update.internal.variational;

import com.google.common.collect.Streams;
import java.util.List;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import org.jpeps.api.Seed;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;

/** Random changes of a state, which open the unused directions of its links or leave a saddle. */
record Perturbations(AllowedTensors allowed, int bondDimension, Seed seed) {
  /** A direction of a link that neither end uses has no gradient. */
  boolean usesAllLinks(Ipeps state) {
    return state.cell().links().stream()
        .map(
            link ->
                GaugeDirections.onLeg(
                    state.tensor(link.site()),
                    state.tensor(link.site()),
                    link.heading(),
                    allowed.parts().algebra()))
        .allMatch(gram -> allowed.parts().algebra().eighValues(gram).rank(1e-12) == bondDimension);
  }

  /** The imaginary part of a symmetric tensor is odd under mirrors, which small links cannot be. */
  boolean canBeImaginary(Ipeps state) {
    RandomGenerator random = seed.stream("imaginary parts");
    List<Tensor> noise =
        state.padded(bondDimension).tensors().stream()
            .map(tensor -> Blocks.randomLike(random, false, tensor).times(Complex.I))
            .toList();
    return allowed.apply(noise).get(0).norm() > 1e-9 * noise.get(0).norm();
  }

  /** Noise of the state's own number type. The number selects its random stream. */
  Ipeps applied(Ipeps state, double strength, int number) {
    return with(
        state,
        strength,
        number,
        (random, tensor) -> Blocks.randomLike(random, tensor.isComplex(), tensor));
  }

  Ipeps imaginary(Ipeps state, double strength, int number) {
    return with(
        state,
        strength,
        number,
        (random, tensor) -> Blocks.randomLike(random, false, tensor).times(Complex.I));
  }

  private Ipeps with(
      Ipeps state, double strength, int number, BiFunction<RandomGenerator, Tensor, Tensor> noise) {
    RandomGenerator random = seed.stream("variational shake " + (double) number);
    Ipeps padded = state.padded(bondDimension);
    List<Tensor> changes =
        allowed.normalized(
            padded.tensors().stream().map(tensor -> noise.apply(random, tensor)).toList());
    return padded.withTensors(
        Streams.zip(
                padded.tensors().stream(),
                changes.stream(),
                (tensor, change) -> tensor.plusMultiple(strength, change).normalized())
            .toList());
  }
}
