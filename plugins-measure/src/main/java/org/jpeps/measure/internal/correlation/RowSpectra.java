package org.jpeps.measure.internal.correlation;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jpeps.api.Doubt;
import org.jpeps.api.Seed;
import org.jpeps.api.Waypoints;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.measure.Findings;
import org.jpeps.api.model.Geometry;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Network;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Arnoldi;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.KetBraSigns;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jspecify.annotations.Nullable;

/**
 * The spectrum of the map that carries a west edge along a row. The row's own tensors are part of
 * it: the edges above and below alone would miss correlations that run along decoupled chains.
 */
public final class RowSpectra {
  private static final int VALUES = 4;

  /** The χD² from which single precision is used. */
  private static final int WORTH_ROUNDING = 1000;

  /** The χ²D⁴ from which the symmetry of ket and bra is used. */
  private static final int WORTH_SIGNS = 200_000;

  private static final double TOLERANCE = 1e-6;
  private static final double LOOSEST = 1e-4;

  /** A second eigenvalue this small is rounding, and this close to the first, equal to it. */
  private static final double ROUNDING = 1e-12;

  private final Densities densities;
  private final Arnoldi arnoldi;
  private final Workers workers;
  private final Waypoints waypoints;
  private final TensorAlgebra algebra;
  private final Seed seed;

  private record Spectral(
      String direction,
      String tensor,
      List<Double> spectrum,
      @Nullable Double correlationLength,
      boolean converged) {
    Spectral on(Line line, UnitCell cell) {
      return new Spectral(
          axisName(line.heading()),
          cell.label(line.site()),
          spectrum,
          correlationLength,
          converged);
    }
  }

  /**
   * What is known of an environment.
   *
   * @param discardedWeight by its truncation
   * @param alike whether every site has the same transfer matrix, along both axes
   */
  public record Search(double discardedWeight, boolean alike) {
    /** Of one about which nothing is known. */
    public static final Search EXACT = new Search(0, false);

    /** A finite χ moves the values by many times the root of the discarded weight. */
    double tolerance() {
      return Doubles.constrainToRange(0.02 * Math.sqrt(discardedWeight), TOLERANCE, LOOSEST);
    }
  }

  private record Line(int site, Direction heading) {}

  @Inject
  RowSpectra(
      Densities densities,
      Arnoldi arnoldi,
      Workers workers,
      Waypoints waypoints,
      TensorAlgebra algebra,
      Seed seed) {
    this.algebra = algebra;
    this.seed = seed;
    this.waypoints = waypoints;
    this.densities = densities;
    this.arnoldi = arnoldi;
    this.workers = workers;
  }

  /** The correlation length among some findings of {@link #of}; infinite if it is null. */
  public static double length(Findings found) {
    return requireNonNull(found.values().get("correlationLength"))
        .map(Double.class::cast)
        .orElse(Double.POSITIVE_INFINITY);
  }

  public static String axisName(Direction heading) {
    return heading == Direction.EAST ? "x" : "y";
  }

  /**
   * One spectrum for each different row and column, and the correlation length.
   *
   * @param state whose waypoints keep them
   */
  public Findings of(
      Network network,
      Function<Patch, Frame> frames,
      Ipeps state,
      Optional<Geometry> geometry,
      Search search) {
    List<Line> lines = new ArrayList<>();
    for (Direction heading : List.of(Direction.EAST, Direction.SOUTH)) {
      for (List<Integer> row : network.cell().columns(heading.right())) {
        lines.add(new Line(row.get(0), heading));
      }
    }
    Line first = lines.get(0);
    Supplier<Spectral> shared =
        Suppliers.memoize(
            () -> along(network, frames, state, first, List.of(first.site()), search.tolerance()));
    List<Spectral> spectra =
        search.alike()
            ? lines.stream().map(line -> shared.get().on(line, network.cell())).toList()
            : workers.map(
                lines,
                line ->
                    along(
                        network,
                        frames,
                        state,
                        line,
                        network.cell().line(line.site(), line.heading()),
                        search.tolerance()));
    Optional<Double> physical =
        geometry.map(
            known ->
                largest(
                    spectra,
                    spectrum ->
                        known
                            .step(
                                network.cell(),
                                spectrum.direction().equals("x") ? Direction.EAST : Direction.SOUTH)
                            .length()));
    Findings found =
        Findings.NONE
            .with("transferMatrices", spectra)
            .with("correlationLength", largest(spectra, any -> 1))
            .with("physicalCorrelationLength", physical.orElse(null));
    return spectra.stream().allMatch(Spectral::converged)
        ? found
        : found.withDoubt(
            new Doubt(
                Doubt.UNCONVERGED,
                "the transfer matrix's eigenvalues, and so the correlation length, did not converge. Try another environment.chi"));
  }

  /** The largest of some lengths, each times a step of its own; null if any is infinite. */
  private static @Nullable Double largest(List<Spectral> spectra, ToDoubleFunction<Spectral> step) {
    double largest = 0;
    for (Spectral spectrum : spectra) {
      Double length = spectrum.correlationLength();
      if (length == null) {
        return null;
      }
      largest = Math.max(largest, length * step.applyAsDouble(spectrum));
    }
    return largest;
  }

  private Spectral along(
      Network network,
      Function<Patch, Frame> around,
      Ipeps state,
      Line line,
      List<Integer> sites,
      double tolerance) {
    UnitCell cell = network.cell();
    Direction heading = line.heading();
    List<Frame> frames =
        sites.stream().map(site -> around.apply(new Patch(site, heading, 1, 1))).toList();
    UnaryOperator<Tensor> period = UnaryOperator.identity();
    for (int x = 0; x < sites.size(); x++) {
      UnaryOperator<Tensor> before = period;
      UnaryOperator<Tensor> column = column(frames.get(x), network.site(sites.get(x), heading));
      period = west -> column.apply(before.apply(west));
    }
    UnaryOperator<Tensor> whole = period;
    Arnoldi.Values found =
        kept(state, line, () -> leading(whole, frames.get(0).edge(3), tolerance));

    List<Double> spectrum =
        found.values().stream()
            .map(value -> value.abs() / found.values().get(0).abs())
            .map(ratio -> ratio < ROUNDING ? 0 : Math.pow(ratio, 1.0 / sites.size()))
            .toList();
    double second = spectrum.size() > 1 ? spectrum.get(1) : 0;
    Double length = second > 1 - ROUNDING ? null : Double.valueOf(-1 / Math.log(second));
    return new Spectral(
        axisName(heading), cell.label(line.site()), spectrum, length, found.converged());
  }

  /** A waypoint holds the magnitudes of values that have converged. */
  private Arnoldi.Values kept(Ipeps state, Line line, Supplier<Arnoldi.Values> search) {
    Waypoints.Trail trail = waypoints.of("transfer matrix of " + line, state);
    Arnoldi.Values found =
        trail
            .last()
            .map(point -> requireNonNull(point.tensors().get("values")))
            .map(
                values ->
                    new Arnoldi.Values(
                        IntStream.range(0, values.size()).mapToObj(values::get).toList(), true))
            .orElseGet(search);
    if (found.converged()) {
      trail.reached(
          new Waypoints.Point(
              state,
              Map.of(
                  "values",
                  Tensor.real(
                      found.values().stream().mapToDouble(Complex::abs).toArray(),
                      found.values().size()))));
    }
    return found;
  }

  /**
   * Single precision is good to a tenth of the tolerance, once the column is scaled to its range.
   */
  private UnaryOperator<Tensor> column(Frame frame, Network.Layers site) {
    Network.Layers unit = site.map(Tensor::normalized);
    Tensor north = frame.edge(0).normalized();
    Tensor south = frame.edge(2).normalized();
    Densities carrying =
        north.dimension(0) * north.dimension(1) * north.dimension(2) < WORTH_ROUNDING
            ? densities
            : densities.rough();
    double scale =
        1
            / densities
                .pastColumn(frame.edge(3).normalized(), north, south, unit.ket(), unit.bra())
                .norm();
    return west -> carrying.pastColumn(west, north, south, unit.ket(), unit.bra()).times(scale);
  }

  private Arnoldi.Values leading(UnaryOperator<Tensor> period, Tensor edge, double tolerance) {
    Optional<KetBraSigns> signs =
        edge.size() * edge.dimension(1) * edge.dimension(2) < WORTH_SIGNS
            ? Optional.empty()
            : KetBraSigns.of(edge, ROUNDING);
    if (signs.isPresent()) {
      return arnoldi.leading(period, evenAndOdd(edge, signs.get()), VALUES, tolerance);
    }
    return new ChargeSectors(arnoldi, workers).leading(period, edge, VALUES, tolerance);
  }

  /**
   * Vectors that are even or odd under the exchange of ket and bra, and so cost half. They are
   * large where the edge is, as the leading ones are.
   */
  private List<Tensor> evenAndOdd(Tensor edge, KetBraSigns even) {
    RandomGenerator random = seed.stream("transfer matrix");
    KetBraSigns odd = new KetBraSigns(even.first(), even.last().map(sign -> -sign));
    List<Tensor> starts = new ArrayList<>();
    for (int i = 0; i < 2 * (VALUES - 1); i++) {
      Tensor start = Tensor.random(random, false, edge.shape());
      for (int end : new int[] {0, 3}) {
        Tensor gram =
            algebra.contract(end == 0 ? "alLb, clLb -> ac" : "blLa, blLc -> ac", edge, edge);
        start = algebra.transform(start, end, algebra.singularValuePower(gram, 0.25));
      }
      starts.add((i % 2 == 0 ? even : odd).partOf(start));
    }
    return starts;
  }
}
