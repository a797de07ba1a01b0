package org.jpeps.launcher.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jpeps.runtime.internal.config.Configuration;
import org.jpeps.runtime.internal.config.IdleSettings;
import org.jpeps.runtime.internal.config.Study;
import org.jpeps.runtime.internal.wiring.Catalog;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Parameters;

/** {@code FILE [key=value ...]}. */
final class ConfigArguments {
  private static final Logger LOG = LoggerFactory.getLogger(ConfigArguments.class);

  @Parameters(index = "0", paramLabel = "FILE", description = "The experiment, in HOCON.")
  private Path file = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "key=value",
      description = "HOCON that wins over the file.")
  private List<String> overrides = new ArrayList<>();

  Study plan(Catalog catalog) {
    Study study = Study.plan(Configuration.ofFile(file, overrides), catalog);
    IdleSettings.in(study).forEach(LOG::warn);
    return study;
  }

  /** The file's name without its extension, and a mark of the overrides if there are any. */
  String name() {
    String stem = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    return overrides.isEmpty()
        ? stem
        : stem + "-" + HexFormat.of().toHexDigits(overrides.hashCode());
  }
}
