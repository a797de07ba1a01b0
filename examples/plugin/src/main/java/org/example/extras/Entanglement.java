package org.example.extras;

import com.google.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.measure.Findings;
import org.jpeps.api.measure.Measurement;
import org.jpeps.api.measure.Specimen;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Link;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** The Rényi entropy of each tensor's sites, which says how entangled they are with the rest. */
final class Entanglement implements Measurement {
  record Settings(@Option(positive = true) double order) {}

  private record Entropies(double mean, List<Double> byTensor) {}

  private final Settings settings;
  private final Densities densities;
  private final TensorAlgebra algebra;

  @Inject
  Entanglement(Settings settings, Densities densities, TensorAlgebra algebra) {
    this.settings = settings;
    this.densities = densities;
    this.algebra = algebra;
  }

  @Override
  public Findings measure(Specimen specimen) {
    return Findings.NONE.with("entanglement", entropies(specimen.environment()));
  }

  @Override
  public Map<String, Double> track(Specimen specimen) {
    return Map.of("entanglement", entropies(specimen.environment()).mean());
  }

  private Entropies entropies(Environment environment) {
    List<Double> all =
        environment.state().cell().sites().stream()
            .map(site -> entropy(environment, site))
            .toList();
    return new Entropies(all.stream().mapToDouble(Double::doubleValue).sum() / all.size(), all);
  }

  private double entropy(Environment environment, int site) {
    int d = environment.state().physicalDimension();
    Tensor pair = densities.of(environment, new Link(site, Direction.EAST)).reshape(d, d, d, d);
    Tensor own = algebra.contract("abcd, bd -> ac", pair, Tensor.identity(d));
    DoubleStream weights =
        DoubleStream.of(algebra.eighValues(own).toArray()).filter(p -> p > 1e-14);
    return settings.order() == 1
        ? weights.map(p -> -p * Math.log(p)).sum()
        : Math.log(weights.map(p -> Math.pow(p, settings.order())).sum()) / (1 - settings.order());
  }
}
