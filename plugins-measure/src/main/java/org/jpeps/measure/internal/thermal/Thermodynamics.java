package org.jpeps.measure.internal.thermal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jpeps.api.Doubt;
import org.jpeps.api.measure.Course;
import org.jpeps.api.measure.Findings;
import org.jpeps.api.measure.Measurement;
import org.jpeps.api.measure.Specimen;
import org.jpeps.api.model.InfiniteTemperature;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * From the energies of a thermal run, whatever its update, and at no further cost:
 *
 * <pre>
 *   βf = −s(0) + ∫ e dβ      s = β (e − f)      c = −β² de/dβ
 * </pre>
 */
public final class Thermodynamics implements Measurement {
  private static final Logger LOG = LoggerFactory.getLogger(Thermodynamics.class);
  private static final String KEY = "thermodynamics";

  /** The estimates are those of one order less, and so several times the true errors. */
  private static final double HEAT_SHARE = 0.05;

  private static final double ABSOLUTE = 2e-3;

  private record Potentials(double freeEnergy, double entropy, double specificHeat) {}

  @Inject
  Thermodynamics() {}

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public boolean followsEveryStage() {
    return true;
  }

  @Override
  public Findings measure(Specimen specimen) {
    List<Course.Point> points = specimen.course().points();
    if (specimen.course().mode() != Course.Mode.THERMAL || specimen.course().time() == 0) {
      return Findings.NONE.with(KEY, null);
    }
    if (points.get(0).time() != 0 || points.stream().anyMatch(Course.Point::rough)) {
      LOG.warn(
          "There is no free energy, entropy or specific heat: they need one Hamiltonian from β = 0 on, and measure.environment = converged");
      return Findings.NONE.with(KEY, null);
    }
    SortedMap<Double, Double> energies = new TreeMap<>();
    points.forEach(point -> energies.put(point.time(), point.energyPerSite()));
    SampledCurve curve =
        new SampledCurve(List.copyOf(energies.keySet()), List.copyOf(energies.values()));
    double betaF = -InfiniteTemperature.of(specimen.hamiltonian()).entropy();
    double entropyError = 0;
    Map<Double, Potentials> atBeta =
        new HashMap<>(Map.of(0.0, new Potentials(Double.NaN, -betaF, 0)));
    for (int i = 1; i < energies.size(); i++) {
      double beta = curve.xs().get(i);
      SampledCurve.Estimate area = curve.integral(i);
      betaF += area.value();
      entropyError += area.error();
      atBeta.put(
          beta,
          new Potentials(
              betaF / beta,
              beta * curve.ys().get(i) - betaF,
              -beta * beta * curve.slope(i).value()));
    }
    List<Potentials> rows =
        points.stream().map(point -> requireNonNull(atBeta.get(point.time()))).toList();
    Potentials last = rows.get(rows.size() - 1);
    Findings found =
        Findings.NONE
            .with(KEY, last)
            .withColumn("freeEnergy", Lists.transform(rows, Potentials::freeEnergy))
            .withColumn("entropy", Lists.transform(rows, Potentials::entropy))
            .withColumn("specificHeat", Lists.transform(rows, Potentials::specificHeat));
    double heatError = Math.pow(energies.lastKey(), 2) * curve.slope(energies.size() - 1).error();
    return heatError <= Math.max(ABSOLUTE, HEAT_SHARE * last.specificHeat())
            && entropyError <= ABSOLUTE
        ? found
        : found.withDoubt(
            Doubt.of(
                Doubt.TIME_STEP,
                "the history's %d energies leave the specific heat uncertain by %.1e and the entropy by %.1e; the other values are not affected. Try a smaller evolution.tau or measure.every or, if the energies are rough, a larger state.D",
                energies.size(),
                heatError,
                entropyError));
  }
}
