package org.jpeps.runtime.internal.states;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.state.Conservation;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Spiral;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** Writes a state on a Hamiltonian's cell, in its frame and with its charges. */
public final class Reframing {
  private Reframing() {}

  /**
   * The state, if the cell and frame can hold it. Its tensors are taken as they are by a spiral
   * about their own axis, whose wave vector they then follow; and so is a single tensor without a
   * frame, which is how antiferromagnets are published.
   */
  public static Optional<Ipeps> onto(Hamiltonian target, Ipeps state, TensorAlgebra algebra) {
    if (state.conservation().isEmpty() && target.conservation().isEmpty()) {
      return rotated(target, state, algebra);
    }
    Optional<Tensor> halfTurn = target.constraints().sublatticeRotation();
    if (halfTurn.isPresent()
        && state.cell().size() == 1
        && state.spiral().isEmpty()
        && state.conservation().isEmpty()) {
      Tensor first = state.tensor(0);
      return onto(
          target,
          Ipeps.of(
              UnitCell.checkerboard(), List.of(first, algebra.transform(first, 0, halfTurn.get()))),
          algebra);
    }
    Optional<Ipeps> placed =
        state.conservation().isPresent() && target.frame().spiral().isEmpty()
            ? rotated(target, state, algebra)
            : rotated(
                target.withoutSymmetry(),
                Conservation.convert(state, Optional.empty(), algebra),
                algebra);
    return placed.map(fitting -> Conservation.convert(fitting, target.conservation(), algebra));
  }

  private static Optional<Ipeps> rotated(Hamiltonian target, Ipeps state, TensorAlgebra algebra) {
    Optional<Spiral> frame = target.following(state).frame().spiral();
    boolean sameAxis = frame.map(Spiral::axis).equals(state.spiral().map(Spiral::axis));
    if (sameAxis || (state.spiral().isEmpty() && state.cell().size() == 1)) {
      return target.cell().holds(state.cell())
          ? Optional.of(state.tiledOnto(target.cell()).withSpiral(frame))
          : Optional.empty();
    }
    UnitCell cell = target.cell();
    BiFunction<Integer, Integer, Tensor> rotated =
        (x, y) -> {
          Tensor turn =
              algebra.multiply(
                  rotation(frame, x, y, target, algebra).adjoint(),
                  rotation(state.spiral(), x, y, target, algebra));
          return algebra.transform(
              state.tensor(state.cell().siteAt(x, y)),
              0,
              withoutPhase(turn).kron(Tensor.identity(state.ancilla())));
        };
    List<Tensor> tensors =
        cell.sites().stream().map(site -> rotated.apply(cell.x(site), cell.y(site))).toList();
    for (int y = 0; y <= cell.height() * state.cell().height(); y++) {
      for (int x = 0; x <= cell.width() * state.cell().width(); x++) {
        if (!areParallel(rotated.apply(x, y), tensors.get(cell.siteAt(x, y)))) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(Ipeps.of(cell, tensors).withAncilla(state.ancilla()).withSpiral(frame));
  }

  /** What a Hamiltonian's frame does to the tensor east of the first, but for a phase. */
  public static Tensor rotationAhead(Hamiltonian hamiltonian, TensorAlgebra algebra) {
    return withoutPhase(rotation(hamiltonian.frame().spiral(), 1, 0, hamiltonian, algebra));
  }

  /** A cell, with its spiral if it has one. */
  public static String describe(UnitCell cell, Optional<Spiral> spiral) {
    return cell + spiral.map(turning -> " with lattice.spiral " + turning).orElse("");
  }

  private static Tensor rotation(
      Optional<Spiral> spiral, int x, int y, Hamiltonian hamiltonian, TensorAlgebra algebra) {
    return spiral
        .map(
            turning ->
                algebra.exp(
                    hamiltonian.generator(turning.axis(), algebra),
                    new Complex(0, -turning.angle(x, y))))
        .orElse(Tensor.identity(hamiltonian.dimension()));
  }

  /** Half turns are real but for a phase, and a real state should stay so. */
  private static Tensor withoutPhase(Tensor turn) {
    Complex largest =
        IntStream.range(0, turn.dimension(0))
            .mapToObj(row -> turn.get(row, 0))
            .max(Comparator.comparingDouble(Complex::abs))
            .orElseThrow();
    return turn.times(largest.conj().times(1 / largest.abs())).realIfPossible();
  }

  private static boolean areParallel(Tensor first, Tensor second) {
    return first.hasShapeOf(second)
        && first.normalized().inner(second.normalized()).abs() > 1 - 1e-13;
  }
}
