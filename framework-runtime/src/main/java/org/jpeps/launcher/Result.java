package org.jpeps.launcher;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.Convergence;
import org.jspecify.annotations.Nullable;

/**
 * What a run found; {@code result.json} is this record. A value that does not exist is null.
 *
 * @param format the version of this layout
 * @param provenance what made it; {@code versions} in {@code result.json}
 * @param energyPerSite for each physical site, at the end, from a converged environment. Like the
 *     order parameter, it is NaN for a classical model that has none
 * @param orderParameter the mean over physical sites of the length of the order vector
 * @param observables the mean over physical sites of each of the model's observables, and the mean
 *     of each that was asked for
 * @param correlationLength in steps from tensor to tensor, the largest over rows and columns; null
 *     if it is infinite
 * @param physicalCorrelationLength the same in distances between nearest neighbours; null also if
 *     the lattice has no geometry
 * @param converged false if there is a doubt of the kind unconverged or fixed-points
 * @param doubts the reasons not to believe this result; none for a sound one
 * @param stateDoubts those of them that concern the state and not its measurement, each with its
 *     stage. A run that starts from this one's state file inherits them
 * @param errors estimates of what is left of the approximations
 * @param extrapolated the best estimate for infinite χ; null if the environment gives none
 * @param referenceEnergy a known energy per site, from the configuration
 * @param starts those that competed, each after a cheap evolution; the lowest first, and of equals
 *     the likeliest
 * @param environment how well the final environment converged
 * @param evolution how the last stage's evolution ended
 * @param optimisation how the last stage's search went, if its update is variational
 * @param spiral that of the state's frame, if it turns; all values are those of the laboratory
 * @param stages the main figures at the end of each stage
 * @param lattice how the cell lies in the plane; null in a result of release 0.1.0
 * @param sites the values on each physical site of the cell
 * @param bonds the energy of each physical bond of the cell that carries a term or an observable
 * @param groups likewise of three or four sites
 * @param correlators those that the configuration asks for
 * @param transferMatrices one for each different row and column
 * @param diagnostics of the gates of the last stage
 * @param timing wall times
 * @param measured the keys of {@code measurements}
 * @param measurements what measurement plugins add, as maps, lists, numbers and texts. In {@code
 *     result.json} each stands under its own key, beside those above
 */
public record Result(
    int format,
    @JsonProperty("versions") Provenance provenance,
    double energyPerSite,
    double orderParameter,
    Map<String, Double> observables,
    @Nullable Double correlationLength,
    @Nullable Double physicalCorrelationLength,
    boolean converged,
    List<Doubt> doubts,
    List<Doubt> stateDoubts,
    Errors errors,
    @Nullable Extrapolated extrapolated,
    @Nullable Double referenceEnergy,
    List<Start> starts,
    Convergence environment,
    Evolution evolution,
    @Nullable Optimisation optimisation,
    @Nullable Pitch spiral,
    List<StageEnd> stages,
    @Nullable Layout lattice,
    List<SiteValues> sites,
    List<BondEnergy> bonds,
    List<GroupEnergy> groups,
    List<Correlator> correlators,
    List<TransferMatrix> transferMatrices,
    Diagnostics diagnostics,
    Timing timing,
    List<String> measured,
    @JsonAnyGetter @JsonAnySetter Map<String, Object> measurements) {

  /** Release 0.2.0 raised these kinds about a measurement too, and did not tell the two apart. */
  private static final Set<String> KINDS_OF_MEASUREMENT =
      Set.of(Doubt.UNCONVERGED, Doubt.CHI, Doubt.STATIONARITY);

  /** Fills in what a result of an earlier release lacks. */
  public Result {
    doubts = Objects.requireNonNullElse(doubts, List.of());
    stateDoubts =
        Objects.requireNonNullElse(
            stateDoubts,
            doubts.stream().filter(doubt -> !KINDS_OF_MEASUREMENT.contains(doubt.kind())).toList());
    errors = Objects.requireNonNullElse(errors, new Errors(null));
    starts = Objects.requireNonNullElse(starts, List.of());
    groups = Objects.requireNonNullElse(groups, List.of());
    measured = Objects.requireNonNullElse(measured, List.of());
    measurements = Objects.requireNonNullElse(measurements, Map.of());
  }

  /** The versions of jPEPS, Java and the backend, with its {@code kernels} if it names them. */
  public Map<String, String> versions() {
    return provenance.versions();
  }

  /**
   * The software that made a result.
   *
   * @param versions as {@link Result#versions}. In {@code result.json} each stands beside {@code
   *     plugins}
   * @param plugins the jars of {@code --plugins}; null in a result of release 0.2.0 or earlier
   */
  public record Provenance(
      @JsonAnyGetter @JsonAnySetter Map<String, String> versions, @Nullable List<Jar> plugins) {}

  /**
   * A jar of plugins.
   *
   * @param jar the name of its file
   * @param sha256 the digest of that file, in hexadecimal
   */
  public record Jar(String jar, String sha256) {}

  /**
   * Estimated errors of the energy per site.
   *
   * @param chi how far it lies from its value at infinite χ; null if that is unknown
   */
  public record Errors(@Nullable Double chi) {}

  /**
   * The energy per site, corrected for the finite χ. It is no upper bound.
   *
   * @param energyPerSite the estimate for infinite χ
   * @param error its error bar
   */
  public record Extrapolated(double energyPerSite, double error) {}

  /**
   * A start that competed.
   *
   * @param name where it set out from: one of the lattice's orders, perhaps along another axis,
   *     {@code mean-field}, {@code disordered}, or {@code given} for the state that a stage was
   *     handed
   * @param energyPerSite after a cheap evolution, at a small χ
   * @param bondDimension the D of that evolution; larger for those that came close at first
   */
  public record Start(String name, double energyPerSite, int bondDimension) {}

  /**
   * How an evolution ended.
   *
   * @param mode imaginary, real or thermal; or classical, for a partition function
   * @param steps made in the stage
   * @param time reached, or β
   * @param converged null if the number of steps was fixed
   * @param residual the drift per unit time over the last steps, in imaginary time; in the units of
   *     H unless the tolerance was written
   */
  public record Evolution(
      String mode,
      int steps,
      double time,
      @Nullable Boolean converged,
      @Nullable Double residual) {}

  /**
   * A variational search.
   *
   * @param gradients the number that were computed
   * @param gradientNorm that of the energy per site at the end, for one tensor of norm 1
   */
  public record Optimisation(int gradients, double gradientNorm) {}

  /**
   * The wave vector q of a spiral: the tensor at r is rotated by π q·r.
   *
   * @param q along x and y
   * @param axis x, y or z
   */
  public record Pitch(List<Double> q, String axis) {}

  /**
   * The state at the end of one stage.
   *
   * @param bondDimension the stage's D
   * @param chi the stage's χ
   * @param energyPerSite from a converged environment
   * @param orderParameter likewise
   * @param correlationLength likewise
   * @param converged as for the whole run, but of this stage alone
   * @param doubts those that arose in this stage
   * @param errors as for the whole run
   * @param gates as {@link Diagnostics#lastSteps}
   */
  public record StageEnd(
      int bondDimension,
      int chi,
      double energyPerSite,
      double orderParameter,
      @Nullable Double correlationLength,
      boolean converged,
      List<Doubt> doubts,
      Errors errors,
      Map<String, Spread> gates) {
    /** Fills in what a result of release 0.1.0 lacks. */
    public StageEnd {
      doubts = Objects.requireNonNullElse(doubts, List.of());
      errors = Objects.requireNonNullElse(errors, new Errors(null));
    }
  }

  /**
   * The true lattice, in distances between nearest neighbours and with y downward.
   *
   * @param type its name
   * @param cell the rows of the tensors' labels
   * @param axes the displacement of one step along the network's x, and along its y
   * @param components the names of a site's three axes among the observables
   */
  public record Layout(
      String type, List<List<String>> cell, List<List<Double>> axes, List<String> components) {}

  /**
   * One physical site.
   *
   * @param tensor the label of its tensor
   * @param x the tensor's first position in the cell
   * @param y likewise
   * @param place the site's place within the tensor
   * @param position x and y on the true lattice; null in a result of release 0.1.0
   * @param orderParameter the length of its order vector
   * @param observables the model's observables, and those that were asked for
   */
  public record SiteValues(
      String tensor,
      int x,
      int y,
      int place,
      @Nullable List<Double> position,
      double orderParameter,
      Map<String, Double> observables) {}

  /**
   * One physical bond.
   *
   * @param name its most specific name
   * @param tensor the label of the tensor in which it starts
   * @param from the place within that tensor
   * @param to the place within the tensor in which it ends
   * @param dx how far east that tensor is
   * @param dy how far south
   * @param energy of the terms on the bond, without fields
   * @param observables those that were asked for
   */
  public record BondEnergy(
      String name,
      String tensor,
      int from,
      int to,
      int dx,
      int dy,
      double energy,
      Map<String, Double> observables) {
    /** Fills in what a result of release 0.1.0 lacks. */
    public BondEnergy {
      observables = Objects.requireNonNullElse(observables, Map.of());
    }
  }

  /**
   * Three or four physical sites.
   *
   * @param name what its term is on
   * @param tensor the label of the first site's tensor
   * @param sites each as dx, dy and place
   * @param energy of the terms on just these sites
   * @param observables those that were asked for
   */
  public record GroupEnergy(
      String name,
      String tensor,
      List<List<Integer>> sites,
      double energy,
      Map<String, Double> observables) {}

  /**
   * ⟨A B⟩ − ⟨A⟩⟨B⟩ at the distances 1, 2 and so on, averaged over where A sits in the cell.
   *
   * @param operators A and B
   * @param direction x or y
   * @param values the real parts
   * @param imaginary the imaginary parts
   */
  public record Correlator(
      String operators, String direction, List<Double> values, List<Double> imaginary) {}

  /**
   * The transfer matrix along one line of the network.
   *
   * @param direction x or y
   * @param tensor the label of a tensor on the line
   * @param spectrum the leading magnitudes for one step, divided by the first
   * @param correlationLength from the second of them; null if it is infinite
   * @param converged whether the eigenvalues did
   */
  public record TransferMatrix(
      String direction,
      String tensor,
      List<Double> spectrum,
      @Nullable Double correlationLength,
      boolean converged) {}

  /**
   * What the gates reported.
   *
   * @param lastSteps each quantity of {@code history.csv} over the gates of the last ten steps
   * @param costChangeBySweep the mean change of a fit's cost in each sweep, relative to its first
   *     cost, over the last τ
   * @param fidelityChangeBySweep the mean change of the local fidelity, from the second sweep on
   */
  public record Diagnostics(
      Map<String, Spread> lastSteps,
      List<Double> costChangeBySweep,
      List<Double> fidelityChangeBySweep) {}

  /**
   * A mean with its standard deviation.
   *
   * @param mean the mean
   * @param deviation the standard deviation
   */
  public record Spread(double mean, double deviation) {}

  /**
   * Wall times in seconds.
   *
   * @param secondsPerStep the median over the last τ's steps, without measurement
   * @param secondsPerGradient the mean for an energy with its gradient, environment included
   * @param totalSeconds the whole run
   * @param phases the total of each phase
   * @param flops the floating-point operations in all products of matrices; null in a result of
   *     release 0.2.0 or earlier
   */
  public record Timing(
      @Nullable Double secondsPerStep,
      @Nullable Double secondsPerGradient,
      double totalSeconds,
      Map<String, Double> phases,
      @Nullable Long flops) {}
}
