package org.jpeps.update.internal.variational;

import com.google.errorprone.annotations.FormatMethod;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jpeps.api.Doubt;

/**
 * The reasons not to believe a variational search that has ended. A larger χ is advised only where
 * a check has shown that χ matters.
 *
 * @param chi that of the search
 */
record OptimisationDoubts(OptimiserState search, int chi) {
  List<Doubt> all() {
    return search.done
        ? Stream.of(inexactGradient().or(this::earlyStop), inconclusiveCheck(), setbacks())
            .flatMap(Optional::stream)
            .toList()
        : List.of();
  }

  private Optional<Doubt> inexactGradient() {
    if (search.now().environmentResidual() != 0) {
      return unconverged(
          "the gradient of the final state is not reliable: its environment was left with a residual of %.1e. Try %s",
          search.now().environmentResidual(), remedy());
    }
    return search.now().adjointUnsolved()
        ? unconverged(
            "the gradient of the final state is not reliable: the linear equation for its environment's response was not solved. Try %s",
            remedy())
        : Optional.empty();
  }

  private Optional<Doubt> earlyStop() {
    if (!search.stopped || search.now().stationary()) {
      return Optional.empty();
    }
    double norm = search.now().gradientNorm();
    if (LargerChiCheck.hasGivenUp(search)) {
      return unconverged(
          "the optimisation stopped at a gradient of %.1e, because the energies of its lower states did not hold when they were measured from scratch. Try %s",
          norm, remedy());
    }
    return chiMatters()
        ? unconverged(
            "the optimisation found no way down at a gradient of %.1e: the energy is not smooth where chi = %d truncates. Try environment.chi = %d, or a larger update.tolerance",
            norm, chi, largerChi())
        : unconverged(
            "the optimisation found no way down at a gradient of %.1e, although chi is large enough. Try a larger update.tolerance, or another seed",
            norm);
  }

  private Optional<Doubt> inconclusiveCheck() {
    if (search.checks.best.checkResidual() != 0) {
      return unconverged(
          "the check of the final state at chi = %d did not converge (residual %.1e), so its energy may owe something to chi = %d. Try measuring it at other values of environment.chi, with a larger environment.max-sweeps",
          largerChi(), search.checks.best.checkResidual(), chi);
    }
    return LargerChiCheck.mayHaveLostState(search)
        ? unconverged(
            "a state that lay lower at chi = %d was given up, because its check at chi = %d did not converge (residual %.1e). Try %s",
            chi, largerChi(), search.checks.unjudgedResidual, remedy())
        : Optional.empty();
  }

  private Optional<Doubt> setbacks() {
    return search.checks.takenBack != 0 && !search.now().stationary()
        ? Optional.of(
            Doubt.of(
                Doubt.CHI,
                "the descent found energies at chi = %d of which a larger chi took back %.1e, so it went back to a state that holds. Try environment.chi = %d",
                chi,
                search.checks.takenBack,
                largerChi()))
        : Optional.empty();
  }

  private String remedy() {
    return chiMatters()
        ? "environment.chi = " + largerChi() + ", or another seed"
        : "another seed or state.initial";
  }

  private boolean chiMatters() {
    return search.checks.takenBack != 0 || LargerChiCheck.chiMoves(search.checks.best);
  }

  private int largerChi() {
    return (int) (LargerChiCheck.FACTOR * chi);
  }

  @FormatMethod
  private static Optional<Doubt> unconverged(String format, Object... arguments) {
    return Optional.of(Doubt.of(Doubt.UNCONVERGED, format, arguments));
  }
}
