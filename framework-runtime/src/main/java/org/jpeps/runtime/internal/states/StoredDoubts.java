package org.jpeps.runtime.internal.states;

import java.nio.file.Path;
import java.util.List;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Doubt;
import org.jpeps.api.model.InitialState;
import org.jpeps.launcher.Result;
import org.jpeps.runtime.internal.hdf5.StateFile;
import org.jpeps.runtime.internal.io.OutputFolder;
import org.jpeps.runtime.internal.io.StoredText;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The doubts that the run which made a state file had about that state. */
public final class StoredDoubts {
  private static final Logger LOG = LoggerFactory.getLogger(StoredDoubts.class);

  private StoredDoubts() {}

  /** None unless the start is the state file of a finished run, in that run's folder. */
  public static List<Doubt> of(InitialState start) {
    if (!(start instanceof FileStart stored)) {
      return List.of();
    }
    Path file = stored.path().toAbsolutePath();
    if (!file.endsWith(StateFile.NAME)) {
      return List.of();
    }
    try {
      return StoredText.readVersioned(
              new OutputFolder(file.resolveSibling("")).resultFile(),
              Result.class,
              OutputFolder.RESULT_FORMAT)
          .stream()
          .map(Result::stateDoubts)
          .flatMap(List::stream)
          .map(
              doubt ->
                  Doubt.of(
                      doubt.kind(), "in the run that made %s, %s", stored.path(), doubt.message()))
          .toList();
    } catch (BadInputException damaged) {
      LOG.warn("Any doubts about {} are lost: {}", file, damaged.getMessage());
      return List.of();
    }
  }
}
