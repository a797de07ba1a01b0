package org.jpeps.api.state;

import java.nio.file.Path;

/** Reads and writes states. Plugins get this by injection. */
public interface StateFiles {
  /**
   * Reads a {@code state.h5} of any release, the one in a run's folder, or a peps-torch JSON file.
   *
   * @throws org.jpeps.api.BadInputException naming the file
   */
  Ipeps read(Path path);

  /** Writes a {@code state.h5}. The file is replaced whole, or not at all. */
  void write(Path file, Ipeps state);
}
