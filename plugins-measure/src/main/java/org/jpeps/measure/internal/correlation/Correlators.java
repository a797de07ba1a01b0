package org.jpeps.measure.internal.correlation;

import com.google.common.collect.Streams;
import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.LongRange;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.measure.Course;
import org.jpeps.api.measure.Findings;
import org.jpeps.api.measure.Measurement;
import org.jpeps.api.measure.Specimen;
import org.jpeps.api.model.Formulas;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.model.TurningFrame;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jspecify.annotations.Nullable;

/** Connected two-point functions, by carrying a west edge along a row, one column at a time. */
public final class Correlators implements Measurement {
  /** Its options, which {@code reference.conf} describes. */
  public record Settings(List<String> correlators, @Option(min = 1, max = 100_000) int distance) {}

  /** ⟨A B⟩ − ⟨A⟩⟨B⟩ at the distances 1, 2 and so on. */
  public record Curve(
      String operators, String direction, List<Double> values, List<Double> imaginary) {}

  private final Settings settings;
  private final TensorAlgebra algebra;
  private final Densities densities;
  private final Workers workers;
  private final Formulas formulas;
  private final EnvironmentScheme scheme;

  @Inject
  Correlators(
      Settings settings,
      TensorAlgebra algebra,
      Densities densities,
      Workers workers,
      Formulas formulas,
      EnvironmentScheme scheme) {
    this.scheme = scheme;
    this.formulas = formulas;
    this.settings = settings;
    this.densities = densities;
    this.algebra = algebra;
    this.workers = workers;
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
    if (!settings.correlators().isEmpty()) {
      scheme.require(LongRange.class, "measure.correlators", "correlators");
    }
  }

  /** Each pair of operators along both axes, between equal places of the tensors. */
  @Override
  public Findings measure(Specimen specimen) {
    Hamiltonian hamiltonian = specimen.hamiltonian();
    List<Curve> correlators = new ArrayList<>();
    for (Operands pair : pairs(hamiltonian.space())) {
      for (Direction heading : List.of(Direction.EAST, Direction.SOUTH)) {
        List<List<Complex>> curves = new ArrayList<>();
        for (int place = 0; place < hamiltonian.lattice().sitesPerTensor(); place++) {

          curves.addAll(
              bySector(
                  specimen,
                  heading,
                  onEach(pair.first(), place, hamiltonian),
                  onEach(pair.second(), place, hamiltonian)));
        }
        correlators.add(
            new Curve(
                pair.names(),
                RowSpectra.axisName(heading),
                mean(curves, Complex::re),
                mean(curves, Complex::im)));
      }
    }
    return Findings.NONE.with("correlators", correlators);
  }

  private static List<Tensor> onEach(Tensor operator, int place, Hamiltonian hamiltonian) {
    return hamiltonian.cell().sites().stream()
        .map(site -> hamiltonian.onTensor(operator, site, place))
        .toList();
  }

  private List<Operands> pairs(SiteSpace space) {
    return Operands.read(settings.correlators(), "measure.correlators", space, formulas);
  }

  private List<List<Complex>> bySector(
      Specimen specimen, Direction heading, List<Tensor> first, List<Tensor> second) {
    List<List<Complex>> sum = List.of();
    for (Charge charge :
        Operands.passed(first, second, specimen.environment().state().physicalLeg())) {

      List<List<Complex>> curves =
          fromEverySite(
              specimen.forDistances(),
              specimen.hamiltonian().frame(),
              heading,
              first,
              second,
              charge);
      sum =
          sum.isEmpty()
              ? curves
              : Streams.zip(
                      sum.stream(),
                      curves.stream(),
                      (a, b) -> Streams.zip(a.stream(), b.stream(), Complex::plus).toList())
                  .toList();
    }
    return sum;
  }

  private List<List<Complex>> fromEverySite(
      Environment environment,
      TurningFrame turning,
      Direction heading,
      List<Tensor> first,
      List<Tensor> second,
      Charge charge) {
    Ipeps state = environment.state();
    List<Integer> sites = state.cell().sites();
    List<Column> columns =
        workers.map(
            sites,
            site ->
                new Column(
                    environment.frame(new Patch(site, heading, 1, 1)),
                    state.tensor(site, heading)));
    Function<Start, Tensor> giving =
        at ->
            Blocks.linked(
                turning.seen(first.get(at.site()), at.angle()), state.physicalLeg(), charge, true);
    Function<Start, Tensor> taking =
        at ->
            Blocks.linked(
                turning.seen(second.get(at.site()), at.angle()),
                state.physicalLeg(),
                Charge.NONE.minus(charge),
                false);
    List<Tensor> plainEnds = workers.map(columns, column -> eastEnd(column, null));
    List<Tensor> endsAtRest =
        workers.map(sites, site -> eastEnd(columns.get(site), taking.apply(new Start(site, 0))));
    List<Start> starts =
        sites.stream()
            .flatMap(
                site ->
                    turning.anglesOf(state.cell(), site).stream()
                        .map(angle -> new Start(site, angle)))
            .toList();
    return workers.map(
        starts,
        origin -> {
          List<Complex> curve = new ArrayList<>();
          Tensor plain = columns.get(origin.site()).frame().edge(3);
          Tensor marked = plain;
          for (int x = 0; x < settings.distance(); x++) {
            Column column = columns.get(state.cell().walk(origin.site(), heading, x));
            plain = absorb(plain, column, null);
            marked =
                absorb(marked, column, x == 0 ? giving.apply(origin) : null)
                    .times(1 / plain.norm());
            plain = plain.normalized();
            int end = state.cell().walk(origin.site(), heading, x + 1);
            double angle = origin.angle() + (x + 1) * turning.angle(heading.dx(), heading.dy());
            Tensor markedEnd =
                angle == 0
                    ? endsAtRest.get(end)
                    : eastEnd(columns.get(end), taking.apply(new Start(end, angle)));
            curve.add(connected(plain, marked, plainEnds.get(end), markedEnd));
          }
          return curve;
        });
  }

  /** The marked ends have the operators' link for a first index. */
  private Complex connected(Tensor west, Tensor westMarked, Tensor east, Tensor eastMarked) {
    Complex perNorm = algebra.contract("alLb, blLa ->", west, east).get().inverse();
    Complex both = algebra.contract("kalLb, kblLa ->", westMarked, eastMarked).get();
    Complex apart =
        algebra
            .contract(
                "k, k ->",
                algebra.contract("kalLb, blLa -> k", westMarked, east),
                algebra.contract("alLb, kblLa -> k", west, eastMarked))
            .get();
    return both.minus(apart.times(perNorm)).times(perNorm);
  }

  /** The east edge with the column absorbed: {@link #absorb}, rotated by half. */
  private Tensor eastEnd(Column column, @Nullable Tensor operator) {
    List<Tensor> rotated = new ArrayList<>(column.frame().edges());
    Collections.rotate(rotated, 2);
    return absorb(
        column.frame().edge(1),
        new Column(new Frame(rotated), Direction.WEST.orient(column.ket())),
        operator);
  }

  private Tensor absorb(Tensor west, Column column, @Nullable Tensor operator) {
    Tensor acted = operator == null ? column.ket() : densities.acted(column.ket(), operator);
    return densities.pastColumn(
        west, column.frame().edge(0), column.frame().edge(2), acted, column.ket());
  }

  private static List<Double> mean(List<List<Complex>> curves, ToDoubleFunction<Complex> part) {
    return IntStream.range(0, curves.get(0).size())
        .mapToObj(
            x ->
                curves.stream()
                    .map(curve -> curve.get(x))
                    .mapToDouble(part)
                    .average()
                    .orElseThrow())
        .toList();
  }

  private record Column(Frame frame, Tensor ket) {}

  /** A site, and the angle that a spiral gives one of its repetitions. */
  private record Start(int site, double angle) {}
}
