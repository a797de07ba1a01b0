package org.jpeps.runtime.internal.states;

import com.google.inject.Inject;
import java.nio.file.Path;
import java.util.Optional;
import org.jpeps.api.BadInputException;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.StateFiles;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Spiral;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.runtime.internal.hdf5.StateFile;

/** The files that {@code state.initial.type = file} reads, and that a run writes. */
final class StoredStateFiles implements StateFiles {
  private final TensorAlgebra algebra;

  @Inject
  StoredStateFiles(TensorAlgebra algebra) {
    this.algebra = algebra;
  }

  @Override
  public Ipeps readFor(Hamiltonian hamiltonian, Path path) {
    Ipeps state = read(path);
    if (state.physicalDimension() != hamiltonian.dimension()) {
      throw new BadInputException(
          "%s has %d states in each tensor, and this model %d"
              .formatted(path, state.physicalDimension(), hamiltonian.dimension()));
    }
    Optional<Spiral> frame = hamiltonian.frame().spiral();
    boolean otherSpiral =
        state.spiral().isPresent() && frame.isPresent() && !state.spiral().equals(frame);
    return Reframing.onto(hamiltonian, state, algebra)
        .filter(any -> !otherSpiral)
        .orElseThrow(
            () ->
                new BadInputException(
                    "the cell %s cannot hold the state in %s, which is on %s. Take that, or a multiple"
                        .formatted(
                            Reframing.describe(hamiltonian.cell(), frame),
                            path,
                            Reframing.describe(state.cell(), state.spiral()))));
  }

  @Override
  public Ipeps read(Path path) {
    return StoredStates.read(path, Optional.empty());
  }

  @Override
  public void write(Path file, Ipeps state) {
    StateFile.write(file, state);
  }
}
