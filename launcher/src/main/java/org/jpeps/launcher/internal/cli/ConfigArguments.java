package org.jpeps.launcher.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jpeps.launcher.internal.config.Configuration;
import picocli.CommandLine.Parameters;

/** {@code FILE [key=value ...]}. */
final class ConfigArguments {
  @Parameters(index = "0", paramLabel = "FILE", description = "The experiment, in HOCON.")
  private Path file = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "key=value",
      description = "HOCON that wins over the file.")
  private List<String> overrides = new ArrayList<>();

  Configuration read() {
    return Configuration.ofFile(file, overrides);
  }

  /** The file's name without its extension, and a mark of the overrides if there are any. */
  String name() {
    String stem = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    return overrides.isEmpty()
        ? stem
        : stem + "-" + HexFormat.of().toHexDigits(overrides.hashCode());
  }
}
