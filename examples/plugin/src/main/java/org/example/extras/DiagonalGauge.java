package org.example.extras;

import com.google.inject.Inject;
import java.util.List;
import java.util.stream.IntStream;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.update.Gauge;
import org.jpeps.api.update.NormTensor;

/** A cheaper gauge than the paper's: it only evens out the diagonal of each leg's metric. */
final class DiagonalGauge implements Gauge {
  @Inject
  DiagonalGauge() {}

  @Override
  public Fixed fix(NormTensor norm) {
    NormTensor positive = norm.positiveApproximant();
    List<Basis> bases =
        IntStream.range(0, norm.legs())
            .mapToObj(leg -> scaling(positive.partialTrace(leg)))
            .toList();
    return new Fixed(positive.substituted(bases.stream().map(Basis::backward).toList()), bases);
  }

  private static Basis scaling(Tensor metric) {
    double floor = 1e-12 * metric.norm();
    Spectrum scales =
        Spectrum.of(
            IntStream.range(0, metric.dimension(0))
                .mapToDouble(i -> Math.sqrt(metric.get(i, i).re() + floor))
                .toArray());
    Tensor identity = Tensor.identity(scales.size());
    return new Basis(identity.scaled(0, scales), identity.scaled(0, scales.pseudoInverse(0)));
  }
}
