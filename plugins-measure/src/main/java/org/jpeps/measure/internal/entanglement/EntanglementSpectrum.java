package org.jpeps.measure.internal.entanglement;

import com.google.inject.Inject;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Doubt;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LongRange;
import org.jpeps.api.measure.Course;
import org.jpeps.api.measure.Findings;
import org.jpeps.api.measure.Measurement;
import org.jpeps.api.measure.Specimen;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Network;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Arnoldi;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.measure.internal.correlation.RowSpectra;

/** The levels −ln λ of a half cylinder's density matrix, with their momenta along the cut. */
public final class EntanglementSpectrum implements Measurement {
  private static final String KEY = "measure.entanglement-spectrum";

  /** The most states on the cut: D = 3 at width 8. */
  private static final int MOST_STATES = 6561;

  /** Smaller eigenvalues, over the largest, are rounding. */
  private static final double ROUNDING = 1e-12;

  /** The exp(−width / ξ) from which a ring of the plane's edges is doubted. */
  private static final double WINDING = 0.02;

  /** Its options, which {@code reference.conf} describes. */
  public record Settings(@Option(min = 2, max = 64) int width, @Option(min = 1) int levels) {}

  /** A level above the lowest, and its momentum in units of π. */
  record Level(double level, double momentum) {}

  private final Settings settings;
  private final Parts parts;

  /** What it works with. */
  record Parts(
      EnvironmentScheme scheme,
      BondDimension bondDimension,
      RowSpectra rows,
      TensorAlgebra algebra,
      Arnoldi arnoldi,
      Workers workers) {
    @Inject
    Parts {}
  }

  @Inject
  EntanglementSpectrum(Settings settings, Parts parts) {
    this.settings = settings;
    this.parts = parts;
  }

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public boolean takesMixedStates() {
    return false;
  }

  @Override
  public void checkMeasured(Hamiltonian hamiltonian, Course.Mode mode) {
    parts.scheme().require(LongRange.class, KEY, "the entanglement spectrum");
    if (hamiltonian.hasFermions()) {
      throw new BadInputException(
          KEY, "cannot be found with fermions, whose signs round the cylinder it does not follow");
    }
    if (settings.width() % period(hamiltonian.cell()) != 0) {
      throw new BadInputException(
          KEY + ".width",
          "must be a multiple of %d, the period of the cell %s along y"
              .formatted(period(hamiltonian.cell()), hamiltonian.cell()));
    }
    if (states() > MOST_STATES) {
      throw new BadInputException(
          KEY + ".width",
          "at D = %d the cut may have no more than %d states, D to the power of the width"
              .formatted(parts.bondDimension().value(), MOST_STATES));
    }
  }

  @Override
  public double peakBytes(Hamiltonian hamiltonian) {
    return 5 * (hamiltonian.isComplex() ? 16 : 8) * Math.pow(states(), 2);
  }

  @Override
  public Findings measure(Specimen specimen) {
    Environment environment = specimen.forDistances();
    Ipeps state = environment.state();
    int period = period(state.cell());
    if (settings.width() % period != 0) {
      return Findings.NONE
          .with("entanglementSpectrum", null)
          .withDoubt(
              Doubt.of(
                  Doubt.CELL,
                  "the run has moved to the cell %s, so %s.width must be a multiple of %d",
                  state.cell(),
                  KEY,
                  period));
    }
    int cells = settings.width() / period;
    HalfCylinder cylinder =
        new HalfCylinder(environment, settings.width(), parts.algebra(), parts.arnoldi());
    HalfCylinder.FixedPoint east = cylinder.on(Direction.EAST);
    HalfCylinder.FixedPoint west = cylinder.on(Direction.WEST);
    int states =
        state.cell().line(0, Direction.SOUTH).stream()
            .mapToInt(site -> state.dimension(new Link(site, Direction.EAST)))
            .reduce(1, Math::multiplyExact);
    List<Level> levels =
        levels(east.matrix(), west.matrix().transpose(), new MomentumBasis(states, cells), cells);
    Findings found = Findings.NONE.with("entanglementSpectrum", levels);
    if (east.exact() && west.exact()) {
      return found;
    }
    double length =
        RowSpectra.length(
            parts
                .rows()
                .of(
                    Network.norm(state),
                    environment::frame,
                    state,
                    Optional.empty(),
                    RowSpectra.Search.EXACT));
    return Math.exp(-settings.width() / length) < WINDING
        ? found
        : found.withDoubt(
            Doubt.of(
                Doubt.CELL,
                "the entanglement spectrum comes from a ring of the plane's edges, which lacks what winds round a cylinder of width %d at a correlation length of %.2g. Try a larger %s.width",
                settings.width(),
                length,
                KEY));
  }

  private List<Level> levels(Tensor east, Tensor west, MomentumBasis basis, int cells) {
    List<List<Complex>> byMomentum =
        parts
            .workers()
            .map(
                IntStream.range(0, cells).boxed().toList(),
                m ->
                    basis
                        .block(east, m)
                        .map(
                            block ->
                                parts
                                    .algebra()
                                    .eigenvalues(
                                        parts
                                            .algebra()
                                            .multiply(block, basis.block(west, m).orElseThrow())
                                            .realIfPossible()))
                        .orElse(List.of()));
    double largest =
        byMomentum.stream().flatMap(List::stream).mapToDouble(Complex::abs).max().orElseThrow();
    return IntStream.range(0, cells)
        .boxed()
        .flatMap(
            m ->
                byMomentum.get(m).stream()
                    .filter(value -> value.abs() > ROUNDING * largest)
                    .map(
                        value ->
                            new Level(
                                Math.log(largest / value.abs()),
                                2.0 * (2 * m > cells ? m - cells : m) / settings.width())))
        .sorted(Comparator.comparingDouble(Level::level))
        .limit(settings.levels())
        .toList();
  }

  private double states() {
    return Math.pow(parts.bondDimension().value(), settings.width());
  }

  private static int period(UnitCell cell) {
    return cell.line(0, Direction.SOUTH).size();
  }
}
