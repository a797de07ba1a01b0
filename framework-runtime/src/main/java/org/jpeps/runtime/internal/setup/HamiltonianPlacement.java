package org.jpeps.runtime.internal.setup;

import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.SquareSymmetric;
import org.jpeps.api.internal.spi.FrameChoice;
import org.jpeps.api.model.CellChoice;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Lattice;
import org.jpeps.api.model.Model;
import org.jpeps.api.model.ProductStates;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.state.Conservation;
import org.jpeps.api.state.Spiral;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.Ansatz;
import org.jpeps.runtime.internal.config.SpiralSettings;
import org.jpeps.runtime.internal.config.Stage;
import org.jpeps.runtime.internal.states.Reframing;
import org.jpeps.runtime.internal.wiring.Wiring;

/** Lays a stage's model onto a cell, in the frame that the user or the environment asks for. */
record HamiltonianPlacement(Stage stage, Wiring wiring) {
  private static final UnitCell SINGLE = UnitCell.rectangle(1, 1);
  private static final String SCHEME = "environment.type";

  /** The cells to try, in turn. A minimiser in a spiral's frame needs no more than one tensor. */
  List<UnitCell> cells(Optional<UnitCell> inherited, double startTime) {
    if (stage.cell().isPresent() || needsSymmetry()) {
      return List.of(stage.cell().orElse(SINGLE));
    }
    // A term that is switched on later may need a larger cell.
    double duration = stage.isReal() ? stage.evolution().duration(new EnergyScale(1, 1, false)) : 0;
    List<CellChoice> choices =
        DoubleStream.of(0, 0.382, 1)
            .map(share -> startTime + share * duration)
            .distinct()
            .mapToObj(
                time ->
                    new CellChoice(
                        wiring.get(Model.class),
                        wiring.get(Lattice.class),
                        time,
                        stage.constraints()))
            .toList();
    Stream<UnitCell> single =
        stage.spiral().isPresent() && Steps.of(stage, wiring) == Steps.ITERATIONS
            ? Stream.of(SINGLE)
            : Stream.of();
    return Streams.concat(
            Stream.concat(inherited.stream(), single).map(choices.get(0)::holding),
            choices.stream().flatMap(choice -> choice.usual().stream()),
            inherited.flatMap(choices.get(choices.size() - 1)::forGates).stream())
        .distinct()
        .toList();
  }

  /** Whether nothing has settled the cell, so that a search may move the run to another. */
  boolean leaveCellOpen() {
    return stage.cell().isEmpty() && stage.spiral().isEmpty() && !needsSymmetry();
  }

  /**
   * The frames to try on a cell, in turn. Several can tie in mean field. A symmetric tensor that is
   * optimised then takes the one that holds its fluctuations, unless its start is in another.
   */
  List<Hamiltonian> on(UnitCell cell) {
    if (needsSymmetry()) {
      return symmetricFrames(cell);
    }
    Hamiltonian atRest = conserving(dense(cell));
    return List.of(stage.spiral().map(spiral -> rotating(atRest, spiral).get(0)).orElse(atRest));
  }

  private Hamiltonian dense(UnitCell cell) {
    return new Hamiltonian(wiring.get(Model.class), wiring.get(Lattice.class), cell);
  }

  private Hamiltonian conserving(Hamiltonian dense) {
    return wiring
        .get(Ansatz.class)
        .conservation(dense)
        .map(own -> dense.conserving(own, stage.constraints(), algebra()))
        .orElseGet(() -> dense.conserving(stage.symmetry(), stage.constraints(), algebra()));
  }

  private List<Hamiltonian> symmetricFrames(UnitCell cell) {
    refuseGatesAndCells(cell);
    List<Hamiltonian> frames = ofOneTensor(dense(SINGLE));
    if (!hasCharges()) {
      return frames;
    }
    List<Hamiltonian> charged =
        frames.stream().flatMap(frame -> withCharges(frame).stream()).toList();
    if (charged.isEmpty()) {
      throw new BadInputException(
          SCHEME,
          "%s takes U(1) charges in an antiferromagnet only, where a half turn of every other spin reverses them. ctm takes any"
              .formatted(stage.type(Kind.ENVIRONMENT)));
    }
    return charged;
  }

  private boolean hasCharges() {
    return stage.conserves() || wiring.get(Ansatz.class).conservation(dense(SINGLE)).isPresent();
  }

  /**
   * All four links of a symmetric tensor point outward, so its neighbours have the opposite
   * charges. The state is then a checkerboard in the laboratory's frame, unless it is all alike and
   * each charge is its own opposite.
   */
  private Optional<Hamiltonian> withCharges(Hamiltonian frame) {
    Hamiltonian checkerboard = conserving(dense(UnitCell.checkerboard()));
    Conservation conservation = checkerboard.conservation().orElseThrow();
    Leg site = conservation.legOf(frame.dimension());
    if (frame.frame().spiral().isEmpty()) {
      return Optional.of(checkerboard)
          .filter(any -> conservation.moduli().stream().allMatch(modulus -> modulus == 2))
          .map(own -> own.on(SINGLE));
    }
    Tensor rotation = conservation.inOwnBasis(Reframing.rotationAhead(frame, algebra()), algebra());
    boolean reverses =
        site.times(site).sectors().keySet().stream()
            .anyMatch(
                total ->
                    Blocks.part(rotation, List.of(site, site), total).dense().minus(rotation).norm()
                        < 1e-9);
    return Optional.of(checkerboard)
        .filter(any -> reverses)
        .map(own -> own.conserving(conservation, stage.constraints().with(rotation), algebra()));
  }

  private List<Hamiltonian> ofOneTensor(Hamiltonian atRest) {
    List<Hamiltonian> frames =
        stage
            .spiral()
            .map(spiral -> rotating(atRest, spiral))
            .orElseGet(() -> sublatticeRotations(atRest));
    List<Hamiltonian> lowest =
        ranking().lowest(frames.stream().filter(ranking()::hasSquareSymmetry).toList());
    if (lowest.isEmpty()) {
      throw new BadInputException(
          SCHEME,
          "%s needs a Hamiltonian with the square's symmetry, in which a mirror also conjugates, and a fixed wave vector. ctm takes any"
              .formatted(stage.type(Kind.ENVIRONMENT)));
    }
    return Steps.of(stage, wiring) == Steps.ITERATIONS ? ranking().byFluctuations(lowest) : lowest;
  }

  private boolean needsSymmetry() {
    return wiring.get(EnvironmentScheme.class).is(SquareSymmetric.class);
  }

  private void refuseGatesAndCells(UnitCell cell) {
    String name = stage.type(Kind.ENVIRONMENT);
    if (Steps.of(stage, wiring) == Steps.TIME) {
      throw new BadInputException(
          SCHEME,
          name
              + " needs a tensor with the square's symmetry, which gates break. Take update.type = variational, or ctm");
    }
    UnitCell period =
        new CellChoice(wiring.get(Model.class), wiring.get(Lattice.class), 0).holding(SINGLE);
    if (period.size() > 1) {
      throw new BadInputException(
          SCHEME,
          name
              + " works on a single tensor, and a coefficient or the kind of a site has the period "
              + period
              + ". ctm takes any");
    }
    if (dense(SINGLE).hasFermions() || dense(SINGLE).hasMixedSites()) {
      throw new BadInputException(
          SCHEME, name + " takes neither fermions nor sites of several kinds. ctm takes any");
    }
    if (cell.size() > 1 && !(hasCharges() && cell.equals(UnitCell.checkerboard()))) {
      throw new BadInputException(
          "lattice.cell", name + " works on a single tensor. Leave the cell to it, or take ctm");
    }
  }

  private List<Hamiltonian> rotating(Hamiltonian atRest, SpiralSettings settings) {
    if (atRest.hasMixedSites()) {
      throw new BadInputException(
          SpiralSettings.KEY,
          "cannot turn sites of several kinds. Take a cell that holds the order");
    }
    if (settings.q().isEmpty()) {
      Spiral found =
          wiring
              .get(ProductStates.class)
              .spiral(atRest, settings.axis())
              .orElseThrow(
                  () ->
                      new BadInputException(
                          SpiralSettings.KEY,
                          "H changes under turns about every axis, so no wave vector can be left open"));
      return List.of(atRest.turned(found, true, algebra()));
    }
    List<Double> q = settings.q().get();
    if (settings.axis().isPresent()) {
      return List.of(
          atRest.turned(new Spiral(q.get(0), q.get(1), settings.axis().get()), false, algebra()));
    }
    List<Hamiltonian> lowest = ranking().lowest(aboutAnyAxis(atRest, q.get(0), q.get(1)));
    if (lowest.isEmpty()) {
      throw new BadInputException(
          SpiralSettings.KEY, "H changes under these turns about every axis");
    }
    return lowest;
  }

  /** No turn, and a half turn of every other tensor. */
  private List<Hamiltonian> sublatticeRotations(Hamiltonian atRest) {
    return Stream.concat(Stream.of(atRest), aboutAnyAxis(atRest, 1, 1).stream()).toList();
  }

  /** About y first, which keeps spins real and is how states are published. */
  private List<Hamiltonian> aboutAnyAxis(Hamiltonian atRest, double qx, double qy) {
    List<Hamiltonian> allowed = new ArrayList<>();
    for (Spiral.Axis axis : List.of(Spiral.Axis.Y, Spiral.Axis.Z, Spiral.Axis.X)) {
      atRest.tryTurned(new Spiral(qx, qy, axis), false, algebra()).ifPresent(allowed::add);
    }
    return allowed;
  }

  private FrameChoice ranking() {
    return wiring.get(FrameChoice.class);
  }

  private TensorAlgebra algebra() {
    return wiring.get(TensorAlgebra.class);
  }
}
