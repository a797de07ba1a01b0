package org.jpeps.launcher.internal.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jpeps.api.Names;

/** Help with the files that users name. */
public final class InputFiles {
  private InputFiles() {}

  /** For a missing file, the end of a sentence with the nearest name beside it, if there is one. */
  public static String suggestion(Path missing) {
    String name = String.valueOf(missing.getFileName());
    String extension = name.substring(Math.max(0, name.lastIndexOf('.')));
    try (Stream<Path> siblings = Files.list(missing.toAbsolutePath().resolveSibling(""))) {
      List<String> names =
          siblings
              .map(path -> String.valueOf(path.getFileName()))
              .filter(other -> other.endsWith(extension))
              .toList();
      return Names.nearest(name, names)
          .map(nearest -> ". Did you mean '" + nearest + "'?")
          .orElse("");
    } catch (IOException e) {
      return "";
    }
  }
}
