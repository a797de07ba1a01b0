package org.jpeps.launcher.internal.folder;

import java.io.IOException;
import java.nio.file.Path;
import org.jpeps.api.BadInputException;
import org.jpeps.runtime.internal.hdf5.ChargedTensors;
import org.jpeps.runtime.internal.hdf5.StateFile;
import org.jpeps.runtime.internal.hdf5.TensorArchive;
import org.jpeps.runtime.internal.io.Json;
import org.jpeps.runtime.internal.run.Checkpoint;
import org.jpeps.runtime.internal.run.RunState;

/** {@code checkpoint.h5}: a state file with the environment and the run state added. */
public final class CheckpointFile {
  public static final String NAME = "checkpoint.h5";
  private static final String ENVIRONMENT = "environment/";

  private static final String RUN_STATE = "ledger";

  private CheckpointFile() {}

  public static void write(Path file, Checkpoint checkpoint) {
    TensorArchive archive = StateFile.archive(checkpoint.state());
    checkpoint
        .carried()
        .forEach((name, tensor) -> ChargedTensors.put(archive, ENVIRONMENT + name, tensor));
    archive.texts().put(RUN_STATE, Json.writeCompact(checkpoint.run()));
    archive.write(file);
  }

  public static Checkpoint read(Path file) {
    try {
      TensorArchive archive = StateFile.open(file);

      return new Checkpoint(
          Json.read(archive.texts().getOrDefault(RUN_STATE, ""), RunState.class),
          StateFile.state(archive, file),
          ChargedTensors.under(archive, ENVIRONMENT));
    } catch (IOException | BadInputException | IllegalArgumentException e) {
      throw new BadInputException(
          "cannot resume from " + file + "; remove it to start again. " + e.getMessage());
    }
  }
}
