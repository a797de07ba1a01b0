package org.jpeps.measure.internal.spectra;

import com.google.common.collect.Streams;
import com.google.inject.Inject;
import com.typesafe.config.ConfigValue;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.jpeps.api.Doubt;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.Refinable;
import org.jpeps.api.measure.Course;
import org.jpeps.api.measure.Findings;
import org.jpeps.api.measure.Measurement;
import org.jpeps.api.measure.Specimen;
import org.jpeps.api.model.Formulas;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.measure.internal.correlation.Operands;
import org.jspecify.annotations.Nullable;

/** The {@link PlaneSums} of pairs of operators at some wave vectors, with their errors from χ. */
public final class StructureFactors implements Measurement {
  private static final String KEY = "measure.structure-factor";

  /**
   * The error that is doubted, as a share of a pair's largest value or of its operators' size. What
   * is still to come is usually less than half of it.
   */
  private static final double TOLERABLE = 0.03;

  /** The error in a notebook, which holds numbers alone, where there is no estimate. */
  private static final double UNKNOWN = -1;

  private static final int HALVED_SWEEPS = 100;

  /** Its options, which {@code reference.conf} describes. */
  public record Settings(
      Optional<List<String>> op,
      ConfigValue q,
      @Option(min = 2, max = 1000) Optional<Integer> points) {}

  private record Value(
      String operators,
      List<Double> q,
      double value,
      double imaginary,
      @Nullable Double error,
      double bragg,
      List<Double> momentum,
      @Nullable Double along,
      @Nullable String label) {}

  private record Task(Operands operands, BrillouinZone.Point point) {}

  private final Settings settings;
  private final BrillouinZone.Request request;
  private final EnvironmentScheme scheme;
  private final Parts parts;

  record Parts(
      TensorAlgebra algebra,
      Densities densities,
      Formulas formulas,
      Workers workers,
      BondDimension bondDimension) {
    @Inject
    Parts {}
  }

  @Inject
  StructureFactors(Settings settings, EnvironmentScheme scheme, Parts parts) {
    this.settings = settings;
    this.request =
        BrillouinZone.Request.read(
            settings.q(),
            settings.points(),
            Set.of(BrillouinZone.Shape.PATH, BrillouinZone.Shape.GRID),
            KEY + ".q");
    this.scheme = scheme;
    this.parts = parts;
  }

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public void check(Hamiltonian hamiltonian, Course.Mode mode) {
    pairs(hamiltonian.space());
  }

  @Override
  public void checkMeasured(Hamiltonian hamiltonian, Course.Mode mode) {
    LinearResponse.networksOf(scheme, KEY);
  }

  /** Each thread has a complex wave on all edges, its sources, and the corners of one move. */
  @Override
  public double peakBytes(Hamiltonian hamiltonian) {
    double link = Math.pow(parts.bondDimension().value(), 2);
    return 16.0
        * parts.workers().threads()
        * Math.pow(scheme.chi(), 2)
        * link
        * (16 * hamiltonian.cell().size() + 3 * hamiltonian.dimension() * link);
  }

  @Override
  public Findings measure(Specimen specimen) {
    LinearResponse response =
        new LinearResponse(
            LinearResponse.networksOf(scheme, KEY).apply(specimen.environment()), parts.algebra());
    Hamiltonian hamiltonian = specimen.hamiltonian();
    PlaneSums sums = new PlaneSums(response, hamiltonian, parts.densities());
    BiFunction<Task, Complex, Double> errors = errors(specimen);
    BrillouinZone zone = new BrillouinZone(hamiltonian);
    List<Task> tasks =
        pairs(hamiltonian.space()).stream()
            .flatMap(pair -> zone.points(request).stream().map(point -> new Task(pair, point)))
            .toList();
    List<List<Double>> numbers =
        parts
            .workers()
            .map(
                tasks,
                task ->
                    specimen
                        .notebook()
                        .kept(
                            "S(q) of "
                                + task.operands().names()
                                + " at "
                                + task.point().q().listed(),
                            () -> {
                              PlaneSums.Sum sum = sums.of(task.operands(), task.point().q());
                              return List.of(
                                  sum.connected().re(),
                                  sum.connected().im(),
                                  sum.bragg().re(),
                                  sum.converged() ? 1.0 : 0.0,
                                  errors.apply(task, sum.connected()));
                            }));
    List<Value> values =
        Streams.zip(
                tasks.stream(),
                numbers.stream(),
                (task, found) ->
                    new Value(
                        task.operands().names(),
                        task.point().q().listed(),
                        found.get(0),
                        found.get(1),
                        found.get(4) == UNKNOWN ? null : found.get(4),
                        found.get(2),
                        zone.momentumListed(task.point().q()),
                        task.point().along(),
                        task.point().label()))
            .toList();
    Findings found =
        response.doubted(
            Findings.NONE.with("structureFactors", values),
            "the structure factor",
            numbers.stream().allMatch(each -> each.get(3) > 0));
    return pairs(hamiltonian.space()).stream()
        .flatMap(pair -> doubt(pair, values).stream())
        .findFirst()
        .map(found::withDoubt)
        .orElse(found);
  }

  /** What gives the error of a task's connected sum: its change from half the χ. */
  private BiFunction<Task, Complex, Double> errors(Specimen specimen) {
    Convergence full = specimen.convergence();
    if (full.discardsNothing()) {
      return (task, value) -> 0.0;
    }
    Optional<PlaneSums> halved =
        scheme
            .as(Refinable.class)
            .flatMap(role -> role.atHalfChi(full, HALVED_SWEEPS))
            .map(
                smaller ->
                    LinearResponse.networksOf(smaller, KEY)
                        .apply(smaller.reconverge(specimen.environment()).environment()))
            .filter(LinearResponse::standsStill)
            .map(
                network ->
                    new PlaneSums(
                        new LinearResponse(network, parts.algebra()),
                        specimen.hamiltonian(),
                        parts.densities()));
    return (task, value) ->
        halved
            .map(sums -> sums.of(task.operands(), task.point().q()))
            .filter(PlaneSums.Sum::converged)
            .map(sum -> sum.connected().minus(value).abs())
            .orElse(UNKNOWN);
  }

  private Optional<Doubt> doubt(Operands pair, List<Value> all) {
    List<Value> own = all.stream().filter(value -> value.operators().equals(pair.names())).toList();
    double size =
        own.stream()
            .mapToDouble(value -> Math.abs(value.value()))
            .reduce(
                pair.first().norm() * pair.second().norm() / pair.first().dimension(0), Math::max);
    if (own.stream().anyMatch(value -> value.error() == null)) {
      return Optional.of(
          Doubt.of(
              Doubt.CHI,
              "at chi = %d the error of the structure factor of '%s' is unknown, since no value was found at half that chi. Compare with environment.chi = %d",
              scheme.chi(),
              pair.names(),
              2 * scheme.chi()));
    }
    return own.stream()
        .filter(value -> Objects.requireNonNullElse(value.error(), 0.0) > TOLERABLE * size)
        .findFirst()
        .map(
            value ->
                Doubt.of(
                    Doubt.CHI,
                    "at chi = %d the structure factor of '%s' at q = %s still changes by %.1e from half that chi. Try environment.chi = %d",
                    scheme.chi(),
                    value.operators(),
                    value.q(),
                    Objects.requireNonNull(value.error()),
                    2 * scheme.chi()));
  }

  private List<Operands> pairs(SiteSpace space) {
    return Operands.read(
        settings.op().orElse(space.observables().stream().map(name -> name + " " + name).toList()),
        KEY + ".op",
        space,
        parts.formulas());
  }
}
