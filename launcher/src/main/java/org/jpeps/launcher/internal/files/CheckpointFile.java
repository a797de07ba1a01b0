package org.jpeps.launcher.internal.files;

import java.io.IOException;
import java.nio.file.Path;
import org.jpeps.api.BadInputException;
import org.jpeps.launcher.internal.run.Checkpoint;
import org.jpeps.launcher.internal.run.Ledger;
import org.jpeps.reports.internal.files.Json;

/** {@code checkpoint.h5}: a state file with the environment and the ledger added. */
public final class CheckpointFile {
  public static final String NAME = "checkpoint.h5";
  private static final String ENVIRONMENT = "environment/";

  private static final String LEDGER = "ledger";

  private CheckpointFile() {}

  public static void write(Path file, Checkpoint checkpoint) {
    TensorArchive archive = StateFile.archive(checkpoint.state());
    checkpoint
        .carried()
        .forEach((name, tensor) -> ChargedTensors.put(archive, ENVIRONMENT + name, tensor));
    archive.texts().put(LEDGER, Json.writeCompact(checkpoint.ledger()));
    archive.write(file);
  }

  public static Checkpoint read(Path file) {
    try {
      TensorArchive archive = StateFile.open(file);

      return new Checkpoint(
          Json.read(archive.texts().getOrDefault(LEDGER, ""), Ledger.class),
          StateFile.state(archive, file),
          ChargedTensors.under(archive, ENVIRONMENT));
    } catch (IOException | BadInputException | IllegalArgumentException e) {
      throw new BadInputException(
          "cannot resume from " + file + "; remove it to start again. " + e.getMessage());
    }
  }
}
