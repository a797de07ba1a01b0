package org.jpeps.runtime.internal.states;

import com.google.inject.Inject;
import java.nio.file.Path;
import java.util.Optional;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.StateFiles;
import org.jpeps.runtime.internal.hdf5.StateFile;

/** The files that {@code state.initial.type = file} reads, and that a run writes. */
final class StoredStateFiles implements StateFiles {
  @Inject
  StoredStateFiles() {}

  @Override
  public Ipeps read(Path path) {
    return StoredStates.read(path, Optional.empty());
  }

  @Override
  public void write(Path file, Ipeps state) {
    StateFile.write(file, state);
  }
}
