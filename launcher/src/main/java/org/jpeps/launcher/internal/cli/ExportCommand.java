package org.jpeps.launcher.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jpeps.api.BadInputException;
import org.jpeps.runtime.internal.io.AtomicFiles;
import org.jpeps.runtime.internal.states.PepsTorchWriter;
import org.jpeps.runtime.internal.states.StoredStates;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code jpeps export}. */
@Command(name = "export", description = "Convert a state to peps-torch JSON.")
final class ExportCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "STATE", description = "A state.h5, or its folder.")
  private Path state = Path.of("");

  @Parameters(index = "1", paramLabel = "OUT", description = "The JSON file to write.")
  private Path out = Path.of("");

  @Override
  public Integer call() {
    String json = PepsTorchWriter.render(StoredStates.read(state, Optional.empty()));
    boolean isSource = out.toAbsolutePath().normalize().equals(state.toAbsolutePath().normalize());
    if (isSource || Files.isDirectory(out) || StoredStates.isHdf5(out)) {
      throw new BadInputException("will not write JSON over " + out + "; name a new .json file");
    }
    AtomicFiles.createFolder(out.toAbsolutePath().resolveSibling(""));
    AtomicFiles.writeText(out, json);
    err().println("wrote " + out);
    return 0;
  }
}
