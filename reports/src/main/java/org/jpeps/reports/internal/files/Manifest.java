package org.jpeps.reports.internal.files;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jpeps.runtime.internal.io.AtomicFiles;
import org.jpeps.runtime.internal.io.Json;
import org.jpeps.runtime.internal.io.StoredText;

/** {@code sweep.json}: a sweep's points, so that it can be reported on without its plugins. */
public record Manifest(int format, List<String> keys, List<Entry> points) {
  private static final String NAME = "sweep.json";
  private static final int FORMAT = 1;

  /** One point, with a value for each key. */
  public record Entry(String folder, List<String> values) {}

  public static Manifest of(List<String> keys, List<Entry> points) {
    return new Manifest(FORMAT, keys, points);
  }

  public static Optional<Manifest> read(Path folder) {
    return StoredText.readVersioned(folder.resolve(NAME), Manifest.class, FORMAT);
  }

  /** Refuses the folder of a later jPEPS. A damaged file is no reason, since it is written anew. */
  public static void refuseLaterFormat(Path folder) {
    if (StoredText.read(folder.resolve(NAME), Manifest::formatOf).orElse(FORMAT) > FORMAT) {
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
