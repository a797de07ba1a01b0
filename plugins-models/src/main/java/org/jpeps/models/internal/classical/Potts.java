package org.jpeps.models.internal.classical;

import com.google.inject.Inject;
import java.util.Arrays;
import java.util.Map;
import org.jpeps.api.model.PartitionFunction;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** E = −J Σ δ(s, s′) − h Σ δ(s, 0), with q states. */
public final class Potts extends SpinModel {
  /** Its options, which {@code reference.conf} describes. */
  public record Settings(
      @Option(min = 2, max = 20) int q,
      @Option(min = 0) double beta,
      @Option(name = "J") double coupling,
      double h) {}

  private final int states;

  @Inject
  Potts(Settings settings, TensorAlgebra algebra) {
    super(
        settings.beta(),
        new PartitionFunction.Energies(
            Tensor.identity(settings.q()).times(-settings.coupling()),
            Spectrum.of(Arrays.copyOf(new double[] {-settings.h()}, settings.q()))),
        algebra);
    this.states = settings.q();
  }

  @Override
  Map<String, Spectrum> observables() {
    return WrittenWeights.probabilities(states);
  }
}
