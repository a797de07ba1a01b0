package org.jpeps.models.internal.classical;

import com.google.inject.Inject;
import java.util.Map;
import org.jpeps.api.model.PartitionFunction;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** E = −J Σ s s′ − h Σ s, with s = ±1. */
public final class ClassicalIsing extends SpinModel {
  private static final Spectrum SPINS = Spectrum.of(1, -1);

  /** Its options, which {@code reference.conf} describes. */
  public record Settings(
      @Option(min = 0) double beta, @Option(name = "J") double coupling, double h) {}

  @Inject
  ClassicalIsing(Settings settings, TensorAlgebra algebra) {
    super(
        settings.beta(),
        new PartitionFunction.Energies(
            Tensor.real(new double[] {1, -1, -1, 1}, 2, 2).times(-settings.coupling()),
            SPINS.map(spin -> -settings.h() * spin)),
        algebra);
  }

  @Override
  Map<String, Spectrum> observables() {
    return Map.of("s", SPINS);
  }
}
