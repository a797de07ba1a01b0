package org.jpeps.launcher.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jpeps.launcher.internal.config.Study;
import org.jpeps.launcher.internal.files.AtomicFiles;
import org.jpeps.launcher.internal.files.Json;
import org.jpeps.launcher.internal.files.RunFolder;

/** {@code sweep.json}: a sweep's points, so that it can be reported on without its plugins. */
public record Manifest(int format, List<String> keys, List<Entry> points) {
  private static final String NAME = "sweep.json";
  private static final int FORMAT = 1;

  /** One point, with a value for each key. */
  public record Entry(String folder, List<String> values) {}

  public static Manifest of(Study study) {
    return new Manifest(
        FORMAT,
        study.keys(),
        study.points().stream()
            .map(
                point ->
                    new Entry(point.folder(), point.values().stream().map(Study::shown).toList()))
            .toList());
  }

  static Optional<Manifest> read(Path folder) {
    return RunFolder.readVersioned(folder.resolve(NAME), Manifest.class, FORMAT);
  }

  /** Refuses the folder of a later jPEPS. A damaged file is no reason, since it is written anew. */
  public static void refuseLaterFormat(Path folder) {
    if (RunFolder.read(folder.resolve(NAME), Manifest::formatOf).orElse(FORMAT) > FORMAT) {
      read(folder);
    }
  }

  private static int formatOf(String text) {
    try {
      return Json.read(text, JsonNode.class).path("format").asInt();
    } catch (IOException e) {
      return FORMAT;
    }
  }

  public void write(Path folder) {
    AtomicFiles.writeText(folder.resolve(NAME), Json.write(this));
  }
}
