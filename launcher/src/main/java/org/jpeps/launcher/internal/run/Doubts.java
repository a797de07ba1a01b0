package org.jpeps.launcher.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.state.Direction;
import org.jpeps.launcher.Result;

/** The reasons not to believe a stage's result. */
final class Doubts {
  /** Two estimates of one fixed point's energy agree to within this fraction. */
  private static final double LAG = 0.003;

  private Doubts() {}

  /** A sentence for each thing that did not converge. */
  static List<String> about(Measurement measured, Result.Evolution evolution) {
    Convergence environment = measured.convergence();
    List<String> doubts = new ArrayList<>();
    if (!environment.converged()) {
      doubts.add(
          String.format(
              Locale.ROOT,
              "the environment did not converge: residual %.1e after %d sweeps",
              environment.residual(),
              environment.sweeps()));
    }
    if (Objects.equals(evolution.converged(), false)) {
      String drift =
          evolution.residual() == null
              ? ""
              : String.format(Locale.ROOT, ": drift %.1e", evolution.residual());
      doubts.add("the evolution did not converge in " + evolution.steps() + " steps" + drift);
    }

    if (!measured.transfer().stream().allMatch(Result.TransferMatrix::converged)) {
      doubts.add(
          "the transfer matrix's eigenvalues, and so the correlation length, did not converge");
    }
    return doubts;
  }

  /**
   * A fit can fill directions that its environment does not see, until the network has a second
   * fixed point. A search from scratch may find that one, and the state is then spoilt.
   */
  static Optional<String> rivalFixedPoint(
      Measurement measured, Environment carried, double quickEnergy) {
    double energy = measured.values().energyPerSite();
    double slack = LAG * Math.abs(energy) + 1e-6;
    // An environment without a boundary, such as the simple update's, has no fixed point to be in.
    if (Math.abs(quickEnergy - energy) <= slack || carried.moved(Direction.EAST).equals(carried)) {
      return Optional.empty();
    }
    Setup setup = measured.setup();
    double rival = setup.values(setup.scheme().reconverge(carried).environment()).energyPerSite();
    if (Math.abs(rival - energy) <= slack) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "the network has two fixed points: e = %.6f from scratch, but %.6f from the update's environment. Try a smaller D",
            energy,
            rival));
  }
}
