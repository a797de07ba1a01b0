package org.jpeps.launcher.internal.run;

import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.internal.Wiring;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Lattice;
import org.jpeps.api.model.Model;
import org.jpeps.api.model.ProductStates;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.state.Diagonal;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Pair;
import org.jpeps.api.state.Spiral;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.launcher.internal.config.SpiralSettings;
import org.jpeps.launcher.internal.config.Stage;

/** Lays a stage's model onto a cell, in the frame that the user or the environment asks for. */
record Frames(Stage stage, Wiring wiring) {
  private static final UnitCell SINGLE = UnitCell.rectangle(1, 1);
  private static final String SCHEME = "environment.type";

  /** The cells to try, in turn. A minimiser in a spiral's frame needs no more than one tensor. */
  List<UnitCell> cells(Optional<UnitCell> inherited) {
    if (stage.cell().isPresent() || needsSymmetry()) {
      return List.of(stage.cell().orElse(SINGLE));
    }
    Stream<UnitCell> single =
        stage.spiral().isPresent() && stage.minimises() ? Stream.of(SINGLE) : Stream.of();
    return Streams.concat(inherited.stream(), single, wiring.get(Lattice.class).cells().stream())
        .toList();
  }

  /** Whether nothing has settled the cell, so that a search may move the run to another. */
  boolean leaveCellOpen() {
    return stage.cell().isEmpty() && stage.spiral().isEmpty() && !needsSymmetry();
  }

  Hamiltonian on(UnitCell cell) {
    if (needsSymmetry()) {
      refuseGatesAndCells(cell);
    }
    Hamiltonian atRest = new Hamiltonian(wiring.get(Model.class), wiring.get(Lattice.class), cell);
    if (!needsSymmetry()) {
      return stage.spiral().map(spiral -> turned(atRest, spiral)).orElse(atRest);
    }
    List<Hamiltonian> frames =
        stage
            .spiral()
            .map(spiral -> List.of(turned(atRest, spiral)))
            .orElseGet(() -> sublatticeTurns(atRest));
    return lowest(frames.stream().filter(Frames::hasSquareSymmetry).toList())
        .orElseThrow(
            () ->
                new BadInputException(
                    SCHEME,
                    "%s needs a real Hamiltonian with the square's symmetry and a fixed pitch. ctm takes any"
                        .formatted(stage.type(Kind.ENVIRONMENT))));
  }

  private boolean needsSymmetry() {
    return wiring.get(EnvironmentScheme.class).needsSquareSymmetry();
  }

  private void refuseGatesAndCells(UnitCell cell) {
    String name = stage.type(Kind.ENVIRONMENT);
    if (stage.evolution().stepLimit() > 0 && !stage.minimises()) {
      throw new BadInputException(
          SCHEME,
          name
              + " needs a tensor with the square's symmetry, which gates break. Take update.type = variational, or ctm");
    }
    if (cell.size() > 1) {
      throw new BadInputException(
          "lattice.cell", name + " works on a single tensor. Leave the cell to it, or take ctm");
    }
  }

  private Hamiltonian turned(Hamiltonian atRest, SpiralSettings settings) {
    if (settings.q().isEmpty()) {
      Spiral found =
          wiring
              .get(ProductStates.class)
              .spiral(atRest, settings.axis())
              .orElseThrow(
                  () ->
                      new BadInputException(
                          SpiralSettings.KEY,
                          "H changes under turns about every axis, so no pitch can be left open"));
      return atRest.turned(found, true, algebra());
    }
    List<Double> q = settings.q().get();
    if (settings.axis().isPresent()) {
      return atRest.turned(new Spiral(q.get(0), q.get(1), settings.axis().get()), false, algebra());
    }
    return lowest(aboutAnyAxis(atRest, q.get(0), q.get(1)))
        .orElseThrow(
            () ->
                new BadInputException(
                    SpiralSettings.KEY, "H changes under these turns about every axis"));
  }

  /** No turn, and a half turn of every other tensor. */
  private List<Hamiltonian> sublatticeTurns(Hamiltonian atRest) {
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

  /** The frame whose product state is lowest; of equals, the earlier. */
  private Optional<Hamiltonian> lowest(List<Hamiltonian> frames) {
    return frames.stream()
        .map(frame -> Map.entry(frame, productEnergy(frame)))
        .reduce(
            (best, next) ->
                next.getValue()
                        < best.getValue()
                            - 1e-6 * EnergyScale.of(best.getKey(), algebra()).smallest()
                    ? next
                    : best)
        .map(Map.Entry::getKey);
  }

  private double productEnergy(Hamiltonian hamiltonian) {
    Ipeps product = wiring.get(ProductStates.class).lowest(hamiltonian, Optional.empty());
    double energy = 0;
    for (Map.Entry<Pair, Tensor> term : hamiltonian.onPairs().entrySet()) {
      Tensor both =
          product
              .tensor(term.getKey().site())
              .reshape(-1, 1)
              .kron(product.tensor(term.getKey().other(product.cell())).reshape(-1, 1));
      energy += both.inner(algebra().multiply(term.getValue(), both)).re();
    }
    return energy;
  }

  /** Whether each coupling is real, the same from both ends, and the same after a quarter turn. */
  private static boolean hasSquareSymmetry(Hamiltonian hamiltonian) {
    int d = hamiltonian.dimension();
    Map<Pair, Tensor> couplings = hamiltonian.couplings();
    return !hamiltonian.isComplex()
        && !hamiltonian.frame().isAdjustable()
        && couplings.entrySet().stream()
            .allMatch(
                coupling -> {
                  Direction other =
                      coupling.getKey().heading() == Direction.EAST
                          ? Direction.SOUTH
                          : Direction.EAST;
                  Tensor twin =
                      couplings.get(
                          coupling.getKey() instanceof Link
                              ? new Link(0, other)
                              : new Diagonal(0, other));
                  Tensor own = coupling.getValue();
                  Tensor swapped =
                      own.reshape(d, d, d, d).permute(1, 0, 3, 2).reshape(d * d, d * d);
                  return twin != null
                      && twin.minus(own).norm() + swapped.minus(own).norm() <= 1e-10 * own.norm();
                });
  }

  private TensorAlgebra algebra() {
    return wiring.get(TensorAlgebra.class);
  }
}
