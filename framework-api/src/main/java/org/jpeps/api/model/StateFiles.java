package org.jpeps.api.model;

import java.nio.file.Path;
import org.jpeps.api.state.Ipeps;

/** Reads and writes states. Plugins get this by injection. */
public interface StateFiles {
  /**
   * Reads a {@code state.h5} of any release, the one in a run's folder, or a peps-torch JSON file.
   *
   * @throws org.jpeps.api.BadInputException naming the file
   */
  Ipeps read(Path path);

  /**
   * Reads a state, and writes it on a Hamiltonian's cell, in its frame and with its charges.
   *
   * @throws org.jpeps.api.BadInputException if those cannot hold it
   */
  Ipeps readFor(Hamiltonian hamiltonian, Path path);

  /** Writes a {@code state.h5}. The file is replaced whole, or not at all. */
  void write(Path file, Ipeps state);
}
