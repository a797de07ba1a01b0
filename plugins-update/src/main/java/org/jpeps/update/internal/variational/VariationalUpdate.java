package org.jpeps.update.internal.variational;

import com.google.common.primitives.Doubles;
import com.google.inject.Inject;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Seed;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Differentiable;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.state.Diagonal;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.SquareSymmetry;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.update.Minimiser;
import org.jpeps.api.update.Optimiser;
import org.jpeps.api.update.Session;
import org.jpeps.api.update.SessionUpdate;
import org.jpeps.api.update.Step;

/** Minimises the energy along its exact gradient. */
public final class VariationalUpdate implements SessionUpdate, Minimiser {
  /** The options of {@code variational}. */
  public record Settings(
      @Option(positive = true) Optional<Double> tolerance, Optional<Boolean> complex) {}

  private final Settings settings;
  private final EnergyFunctional.Parts parts;
  private final Optimiser optimiser;
  private final int bondDimension;
  private final Seed seed;

  @Inject
  VariationalUpdate(
      Settings settings,
      EnergyFunctional.Parts parts,
      Optimiser optimiser,
      BondDimension bondDimension,
      Seed seed) {
    this.settings = settings;
    this.parts = parts;
    this.optimiser = optimiser;
    this.bondDimension = bondDimension.value();
    this.seed = seed;
  }

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public boolean takesWideTerms() {
    return true;
  }

  @Override
  public void check(Hamiltonian hamiltonian) {
    parts.scheme().require(Differentiable.class, "environment.type", "the variational update");
  }

  @Override
  public Session open(Ipeps state) {
    if (state.largestDimension() > bondDimension) {
      throw new BadInputException(
          "state.D", "the variational update cannot lower D. Do that in a stage of another update");
    }
    Ipeps unit =
        state.withTensors(
            state.tensors().stream()
                .map(
                    tensor ->
                        (parts.isSymmetric() ? SquareSymmetry.partOf(tensor) : tensor).normalized())
                .toList());
    return new Optimisation(
        new OptimiserState(
            parts.timer().time("environment", () -> parts.scheme().converge(unit).environment())));
  }

  @Override
  public Session reopen(Ipeps state, Map<String, Tensor> stored) {
    return new Optimisation(StoredSearch.read(state, stored, parts.scheme()));
  }

  @Override
  public Progress progress(Environment current) {
    return SessionUpdate.sessionOf(current).progress().orElseThrow();
  }

  @Override
  public Environment finish(Environment current, Hamiltonian hamiltonian) {
    return SessionUpdate.environmentOf(SessionUpdate.sessionOf(current).finish(hamiltonian));
  }

  /**
   * The tape holds two enlarged corners for each cut, and their cotangents; a check is larger each
   * way.
   */
  @Override
  public double largestTensor(Hamiltonian hamiltonian, int ancilla) {
    int d = hamiltonian.dimension();
    double corner =
        Math.pow(LargerChiCheck.FACTOR * parts.scheme().chi() * bondDimension * bondDimension, 2);
    int larger = (int) (LargerChiCheck.FACTOR * parts.scheme().chi());
    double window =
        hamiltonian.wideTerms().stream()
            .mapToDouble(term -> Densities.largestTensor(term.group(), larger, bondDimension))
            .max()
            .orElse(0);
    return Doubles.max(
        window,
        corner * (hamiltonian.hasDiagonals() ? d * d : d * ancilla),
        Math.pow(bondDimension, 8));
  }

  @Override
  public double storedElements(Hamiltonian hamiltonian) {
    double edge = Math.pow((double) parts.scheme().chi() * bondDimension, 2);
    double cuts = parts.isSymmetric() ? 1 : 4 * hamiltonian.cell().size();
    double plaquettes =
        hamiltonian.couplings().keySet().stream().filter(Diagonal.class::isInstance).count();
    double corners =
        4 * cuts
            + (2 * Math.pow(hamiltonian.dimension(), 2) + 2) * plaquettes
            + 4.0
                * hamiltonian.cell().size()
                * Math.pow((double) hamiltonian.dimension() / bondDimension, 2);
    double windows =
        hamiltonian.wideTerms().stream()
            .mapToDouble(
                term ->
                    4 * Densities.largestTensor(term.group(), parts.scheme().chi(), bondDimension))
            .sum();
    double realParts = settings.complex().orElse(false) && !hamiltonian.isComplex() ? 2 : 1;
    return realParts * (windows + edge * (corners * bondDimension * bondDimension + 120 * cuts));
  }

  private final class Optimisation implements Session {
    private final OptimiserState search;

    Optimisation(OptimiserState search) {
      this.search = search;
    }

    @Override
    public Environment environment() {
      return search.position.environment;
    }

    @Override
    public Map<String, Tensor> tensors() {
      return StoredSearch.write(search);
    }

    @Override
    public Session step(Step step) {
      if (step.exponent().im() != 0) {
        throw new BadInputException(
            "update.type",
            "the variational update only finds ground states. Take fast-full for real time");
      }
      return after(VariationalSearch::iterate, step.hamiltonian());
    }

    @Override
    public Session finish(Hamiltonian hamiltonian) {
      return after(VariationalSearch::finish, hamiltonian);
    }

    @Override
    public Optional<Progress> progress() {
      int gradients = search.position.gradients;
      return Optional.of(
          new Progress(
              gradients,
              gradients == 0
                  ? OptionalDouble.empty()
                  : OptionalDouble.of(search.now().gradientNorm()),
              search.done,
              search.now().stationary(),
              new OptimisationDoubts(search, parts.scheme().chi()).all()));
    }

    private Session after(Consumer<VariationalSearch> work, Hamiltonian hamiltonian) {
      if (search.done) {
        return this;
      }
      OptimiserState next = search.copy();
      work.accept(
          new VariationalSearch(
              next,
              new EnergyFunctional(hamiltonian, parts),
              optimiser,
              settings,
              new Perturbations(new AllowedTensors(parts, hamiltonian), bondDimension, seed)));
      return new Optimisation(next);
    }
  }
}
