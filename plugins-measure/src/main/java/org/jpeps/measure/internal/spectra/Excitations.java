package org.jpeps.measure.internal.spectra;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import com.google.inject.Inject;
import com.typesafe.config.ConfigValue;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Doubt;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.measure.Course;
import org.jpeps.api.measure.Findings;
import org.jpeps.api.measure.Measurement;
import org.jpeps.api.measure.Specimen;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Formulas;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jspecify.annotations.Nullable;

/**
 * Energies and spectral weights of the states in which one tensor is replaced, with the phase of a
 * plane wave.
 */
public final class Excitations implements Measurement {
  private static final String KEY = "measure.excitations";

  /**
   * The gradient, in units of the smallest scale, beyond which levels are off by more than a
   * percent.
   */
  private static final double STATIONARY = 2e-3;

  /** A gapless level may lie this far below 0, in the same units. */
  private static final double GAPLESS = 2e-2;

  /** Its options, which {@code reference.conf} describes. */
  public record Settings(
      Optional<List<String>> op,
      ConfigValue q,
      @Option(min = 2, max = 1000) Optional<Integer> points) {}

  private record Value(
      List<Double> q,
      List<Double> energies,
      List<Double> errors,
      Map<String, List<Double>> weights,
      List<Double> momentum,
      @Nullable Double along,
      @Nullable String label) {}

  record Parts(
      EnvironmentScheme scheme,
      TensorAlgebra algebra,
      Formulas formulas,
      Workers workers,
      BondDimension bondDimension) {
    @Inject
    Parts {}
  }

  private final Settings settings;
  private final BrillouinZone.Request request;
  private final Parts parts;

  @Inject
  Excitations(Settings settings, Parts parts) {
    this.settings = settings;
    this.request =
        BrillouinZone.Request.read(
            settings.q(), settings.points(), Set.of(BrillouinZone.Shape.PATH), KEY + ".q");
    this.parts = parts;
  }

  /** Earlier stages may have charges, so these are refused below. */
  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public void checkMeasured(Hamiltonian hamiltonian, Course.Mode mode) {
    LinearResponse.networksOf(parts.scheme(), KEY);
    operators(hamiltonian.space());
    refuse(hamiltonian.hasFermions(), "fermions");
    refuse(
        hamiltonian.conservation().isPresent(),
        "state.symmetry or a filling. Drop those in a last stage with evolution.steps = 0");
    refuse(
        mode != Course.Mode.IMAGINARY, "a thermal or evolved state: they lie above a ground state");
    refuse(
        hamiltonian.frame().spiral().isPresent(),
        "lattice.spiral. Measure on a cell that holds the order");
    hamiltonian
        .wideTerms()
        .forEach(
            term ->
                refuse(
                    Math.max(term.group().width(), term.group().height()) > 2,
                    "the term on '" + term.name() + "', which lies beyond a plaquette"));
  }

  /** Two waves on all edges, and the changes of the networks around one term. */
  @Override
  public double peakBytes(Hamiltonian hamiltonian) {
    double entries =
        hamiltonian.cell().size()
            * hamiltonian.dimension()
            * Math.pow(parts.bondDimension().value(), 4);
    double edge = Math.pow((double) parts.scheme().chi() * parts.bondDimension().value(), 2);
    return 2 * Disturbance.MOST_BYTES
        + 16
            * entries
            * edge
            * Math.min(2, parts.workers().threads())
            * (16 * hamiltonian.cell().size()
                + (hamiltonian.hasDiagonals() || !hamiltonian.wideTerms().isEmpty() ? 60 : 4)
                    * Math.pow(parts.bondDimension().value(), 2));
  }

  private static void refuse(boolean present, String what) {
    if (present) {
      throw new BadInputException(KEY, "cannot be found with " + what);
    }
  }

  @Override
  public Findings measure(Specimen specimen) {
    Hamiltonian hamiltonian = specimen.hamiltonian();
    LinearResponse response =
        new LinearResponse(
            LinearResponse.networksOf(parts.scheme(), KEY).apply(specimen.environment()),
            parts.algebra());
    TangentSpace space = new TangentSpace(response, hamiltonian, parts.workers());
    EnergyScale scale = EnergyScale.of(hamiltonian, parts.algebra());
    BrillouinZone zone = new BrillouinZone(hamiltonian);
    List<BrillouinZone.Point> points = zone.points(request);
    List<List<Double>> numbers =
        parts
            .workers()
            .map(
                points,
                point ->
                    specimen
                        .notebook()
                        .kept(
                            "excitations at " + point.q().listed(),
                            () ->
                                solved(
                                    space,
                                    response.network().state(),
                                    hamiltonian,
                                    point.q(),
                                    scale)));
    List<Value> values =
        Streams.zip(
                points.stream(),
                numbers.stream(),
                (point, found) -> value(point, found, hamiltonian, -GAPLESS * scale.smallest()))
            .toList();

    Findings solved =
        response.doubted(
            Findings.NONE.with("excitations", values),
            "the excitations",
            numbers.stream().allMatch(each -> each.get(0) > 0));
    Findings found =
        new UnentangledLinks(hamiltonian, specimen.values(), scale, parts.algebra())
            .doubt()
            .map(solved::withDoubt)
            .orElse(solved);
    double gradient = space.gradientNorm() / hamiltonian.lattice().sitesPerTensor();
    return doubt(gradient, values, numbers, scale).map(found::withDoubt).orElse(found);
  }

  /** The first reason why these are not the excitations above a ground state. */
  private Optional<Doubt> doubt(
      double gradient, List<Value> values, List<List<Double>> numbers, EnergyScale scale) {
    if (gradient > STATIONARY * scale.smallest()) {
      return Optional.of(
          Doubt.of(
              Doubt.STATIONARITY,
              "the energy's gradient is %.1e, so this is not the best state of its D, and the excitations above it are wrong. Try update.type = variational, with a tolerance below %.0e",
              gradient,
              STATIONARY * scale.smallest()));
    }
    for (int i = 0; i < values.size(); i++) {
      if (numbers.get(i).size() > 1 && numbers.get(i).get(1) < -GAPLESS * scale.smallest()) {
        return Optional.of(
            Doubt.of(
                Doubt.METASTABLE,
                "at q = %s a wave lowers the energy by %.3g, and is left out of the excitations: this is not the ground state. Try a cell that holds that wave vector",
                values.get(i).q(),
                -numbers.get(i).get(1)));
      }
      if (values.get(i).energies().isEmpty()) {
        return Optional.of(
            Doubt.of(
                Doubt.CHI,
                "at q = %s no excitation can be told from the noise of chi = %d. Try twice that",
                values.get(i).q(),
                parts.scheme().chi()));
      }
    }
    return Optional.empty();
  }

  private Map<String, Tensor> operators(SiteSpace space) {
    return Maps.toMap(
        settings.op().orElse(space.observables()),
        name -> {
          Tensor operator = parts.formulas().operator(name, space, KEY + ".op");
          if (operator.dimension(0) != space.dimension()) {
            throw new BadInputException(KEY + ".op", "'" + name + "' is no operator on one site");
          }
          return operator;
        });
  }

  /** 1 if it converged, the energies, and as many errors and weights for each operator. */
  private List<Double> solved(
      TangentSpace space, Ipeps state, Hamiltonian hamiltonian, WaveVector q, EnergyScale scale) {
    TensorAlgebra algebra = parts.algebra();
    TangentSpace.Matrices matrices = space.at(q);
    List<Double> numbers = Lists.newArrayList(matrices.converged() ? 1.0 : 0.0);
    List<ExcitationLevel> levels =
        ExcitationLevel.of(matrices, space.nullVectors(q), scale.largest(), algebra);
    levels.forEach(level -> numbers.add(level.energy()));
    levels.forEach(level -> numbers.add(level.error()));
    BrillouinZone zone = new BrillouinZone(hamiltonian);
    for (Tensor operator : operators(hamiltonian.space()).values()) {
      Tensor change =
          space.packed(
              Lists.transform(
                  state.cell().sites(),
                  site ->
                      algebra.transform(state.tensor(site), 0, zone.summed(operator, site, q))));
      levels.forEach(
          level ->
              numbers.add(
                  Math.pow(level.overlap().conj().inner(change).abs(), 2)
                      / hamiltonian.physicalSites()));
    }

    return numbers;
  }

  private Value value(
      BrillouinZone.Point point, List<Double> numbers, Hamiltonian hamiltonian, double lowest) {
    List<String> names = List.copyOf(operators(hamiltonian.space()).keySet());
    int count = (numbers.size() - 1) / (2 + names.size());
    int below =
        (int) numbers.subList(1, 1 + count).stream().filter(energy -> energy < lowest).count();
    IntFunction<List<Double>> column =
        number ->
            List.copyOf(numbers.subList(1 + number * count + below, 1 + (number + 1) * count));
    return new Value(
        point.q().listed(),
        column.apply(0),
        column.apply(1),
        Maps.toMap(names, name -> column.apply(2 + names.indexOf(name))),
        new BrillouinZone(hamiltonian).momentumListed(point.q()),
        point.along(),
        point.label());
  }
}
