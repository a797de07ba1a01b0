package org.jpeps.runtime.internal.states;

import com.google.common.base.Suppliers;
import com.google.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.Beliefs;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.InitialState;
import org.jpeps.api.model.Lattice;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.state.Conservation;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** A stored state, tiled onto the run's cell and padded to its D. */
final class FileStart implements InitialState {
  private static final String KEY = "state.initial.path";

  record Settings(Path path, Optional<String> tiling, boolean rotateSublattice, boolean regauge) {
    Settings {
      // Not an enum, since no constant can be called 8site.
      tiling = tiling.map(typed -> Tilings.named(typed).toString());
    }
  }

  private final Settings settings;
  private final int bondDimension;
  private final TensorAlgebra algebra;
  private final Beliefs beliefs;
  private final Lattice lattice;
  private final Supplier<StoredState> stored;

  @Inject
  FileStart(
      Settings settings,
      BondDimension bondDimension,
      TensorAlgebra algebra,
      Beliefs beliefs,
      Lattice lattice) {
    this.lattice = lattice;
    this.algebra = algebra;
    this.beliefs = beliefs;
    this.settings = settings;
    this.bondDimension = bondDimension.value();
    this.stored = Suppliers.memoize(this::read);
  }

  Path path() {
    return settings.path();
  }

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public Optional<UnitCell> cell() {
    return Optional.of(stored.get().state().cell());
  }

  @Override
  public void check(Hamiltonian hamiltonian) {
    Ipeps state = stored.get().state();
    if (state.physicalDimension() != hamiltonian.dimension()) {
      throw new BadInputException(
          KEY,
          "%s has %d states in each tensor, and this model %d"
              .formatted(settings.path(), state.physicalDimension(), hamiltonian.dimension()));
    }
    if (state.largestDimension() > bondDimension) {
      throw new BadInputException(
          "state.D",
          "is below the D = %d of %s. Start there, and lower it in a later stage"
              .formatted(state.largestDimension(), settings.path()));
    }
    if (Reframing.onto(hamiltonian, state, algebra).isEmpty()) {
      throw new BadInputException(
          "lattice.cell",
          "the cell %s cannot hold the state in %s, which is on %s. Take that, or a multiple"
              .formatted(
                  Reframing.describe(hamiltonian.cell(), hamiltonian.frame().spiral()),
                  settings.path(),
                  Reframing.describe(state.cell(), state.spiral())));
    }
    if (hamiltonian.constraints().fixCharges()) {
      hamiltonian.constraints().check(prepare(hamiltonian), hamiltonian);
    }
    if (hamiltonian.hasMixedSites() && !usesOwnStates(prepare(hamiltonian), hamiltonian)) {
      throw new BadInputException(
          KEY, "%s has larger sites than this model in some places".formatted(settings.path()));
    }
  }

  @Override
  public Ipeps prepare(Hamiltonian hamiltonian) {
    Ipeps state = Reframing.onto(hamiltonian, stored.get().state(), algebra).orElseThrow();
    if (settings.regauge()) {
      return beliefs.gauged(state);
    }
    return state.largestDimension() < bondDimension && state.conservation().isEmpty()
        ? state.padded(bondDimension)
        : state;
  }

  @Override
  public List<Doubt> doubts() {
    Optional<Doubt> mapping =
        lattice
            .unstatedMapping()
            .filter(any -> stored.get().foreign())
            .map(
                advice ->
                    Doubt.of(
                        Doubt.CELL,
                        "%s does not say which %d sites each of its tensors holds. Set lattice.mapping to %s",
                        settings.path(),
                        lattice.sitesPerTensor(),
                        advice));
    return Stream.concat(stored.get().doubts().stream(), mapping.stream()).toList();
  }

  private static boolean usesOwnStates(Ipeps state, Hamiltonian hamiltonian) {
    return state.cell().sites().stream()
        .allMatch(
            site -> {
              Tensor rows = state.tensor(site).dense().reshape(state.physicalDimension(), -1);
              return rows.scaled(0, hamiltonian.usedStates(site)).norm() > (1 - 1e-6) * rows.norm();
            });
  }

  private StoredState read() {
    StoredState reading;
    try {
      reading = StoredStates.reading(settings.path(), settings.tiling().map(Tilings::named));
    } catch (BadInputException e) {
      throw new BadInputException(e.key().orElse(KEY), String.valueOf(e.getMessage()));
    }
    return settings.rotateSublattice()
        ? new StoredState(
            withRotatedSublattice(reading.state()), reading.doubts(), reading.foreign())
        : reading;
  }

  /** The checkerboard of A and B, with B[i] = (−1)^i A[d − 1 − i] on each physical site. */
  private Ipeps withRotatedSublattice(Ipeps state) {
    if (state.cell().size() != 1 || state.ancilla() != 1 || state.spiral().isPresent()) {
      throw new BadInputException(
          "state.initial.rotate-sublattice",
          "needs a pure state of one tensor and without a spiral, unlike " + settings.path());
    }
    Tensor site = Conservation.convert(state, Optional.empty(), algebra).tensor(0);
    int d = site.dimension(0);
    Tensor rotated =
        IntStream.range(0, d)
            .mapToObj(i -> site.slice(0, d - 1 - i, d - i).times(signOfTurn(i, d)))
            .reduce((above, below) -> above.concat(0, below))
            .orElseThrow();
    return Ipeps.of(UnitCell.checkerboard(), List.of(site, rotated));
  }

  /** The product of (−1)^i over the sites of a tensor, whose states are the digits of its own. */
  private int signOfTurn(int state, int states) {
    int each = (int) Math.round(Math.pow(states, 1.0 / lattice.sitesPerTensor()));
    int sum = 0;
    int rest = state;
    for (int place = 0; place < lattice.sitesPerTensor(); place++) {
      sum += rest % each;
      rest /= each;
    }
    return sum % 2 == 0 ? 1 : -1;
  }
}
