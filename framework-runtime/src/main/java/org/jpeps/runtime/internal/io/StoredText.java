package org.jpeps.runtime.internal.io;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jpeps.api.BadInputException;

/** Reads back the text files that jPEPS wrote, and refuses those that are damaged or too new. */
public final class StoredText {
  /** Makes sense of a file's content. */
  @FunctionalInterface
  public interface Parser<S, T> {
    T parse(S content) throws IOException;
  }

  private StoredText() {}

  /** What a text file holds, if it exists. */
  public static <T> Optional<T> read(Path file, Parser<String, T> parser) {
    try {
      return Files.exists(file)
          ? Optional.of(parser.parse(InputFiles.readText(file, 1024)))
          : Optional.empty();
    } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
      throw new BadInputException(file + " is damaged: " + e.getMessage());
    }
  }

  /** What a JSON file holds, if it exists and its {@code format} is one that this version knows. */
  public static <T> Optional<T> readVersioned(Path file, Class<T> type, int newestFormat) {
    return readVersioned(file, newestFormat, tree -> Json.read(tree, type));
  }

  public static <T> Optional<T> readVersioned(
      Path file, int newestFormat, Parser<JsonNode, T> parser) {
    return read(
        file,
        text -> {
          JsonNode tree = Json.read(text, JsonNode.class);
          int format = tree.path("format").asInt();
          if (format > newestFormat) {
            throw new BadInputException(
                "%s has format version %d, and this jPEPS reads up to %d"
                    .formatted(file, format, newestFormat));
          }
          return parser.parse(tree);
        });
  }
}
