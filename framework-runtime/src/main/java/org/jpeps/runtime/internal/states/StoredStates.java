package org.jpeps.runtime.internal.states;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jpeps.api.BadInputException;
import org.jpeps.api.state.Ipeps;
import org.jpeps.runtime.internal.hdf5.StateFile;
import org.jpeps.runtime.internal.io.InputFiles;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a state from a file of either format. */
public final class StoredStates {
  private static final Logger LOG = LoggerFactory.getLogger(StoredStates.class);
  private static final byte[] HDF5_SIGNATURE = {(byte) 0x89, 'H', 'D', 'F'};
  private static final int MAX_MEGABYTES = 2047;

  private StoredStates() {}

  /**
   * Reads a file, or the {@code state.h5} in a folder, and logs any doubt about it.
   *
   * @throws BadInputException naming the file
   */
  public static Ipeps read(Path path, Optional<Tiling> tiling) {
    StoredState reading = reading(path, tiling);
    reading.doubts().forEach(doubt -> LOG.warn(doubt.message()));
    return reading.state();
  }

  static StoredState reading(Path path, Optional<Tiling> tiling) {
    Path file = Files.isDirectory(path) ? path.resolve(StateFile.NAME) : path;
    InputFiles.require(file, MAX_MEGABYTES);
    if (!isHdf5(file)) {
      return PepsTorchReader.read(file, tiling);
    }
    if (tiling.isPresent()) {
      throw new BadInputException(Tilings.KEY, "has no effect: " + file + " holds its own cell");
    }
    return new StoredState(StateFile.read(file), List.of(), false);
  }

  /** By its name too, so that a damaged signature is reported as damage. */
  public static boolean isHdf5(Path file) {
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".h5")) {
      return true;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(HDF5_SIGNATURE.length), HDF5_SIGNATURE);
    } catch (IOException e) {
      return false;
    }
  }
}
