package org.jpeps.runtime.internal.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.internal.text.Spelling;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one place where users' text files are read. */
public final class InputFiles {
  private static final Logger LOG = LoggerFactory.getLogger(InputFiles.class);

  /** Longest first, since UTF-32's mark begins with UTF-16's. */
  private static final List<String> MARKED =
      List.of("UTF-32LE", "UTF-32BE", "UTF-8", "UTF-16LE", "UTF-16BE");

  private InputFiles() {}

  /** Refuses a file that is missing or larger than a limit. */
  public static void require(Path file, int megabytes) {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          file
              + (Files.isDirectory(file)
                  ? ": is a folder, not a file"
                  : ": no such file" + suggestion(file)));
    }
    if (file.toFile().length() > megabytes * (1L << 20)) {
      throw new BadInputException(file + ": exceeds the limit of " + megabytes + " MiB");
    }
  }

  /** A file's text in whatever Unicode form it was saved, with {@code \n} for each line end. */
  public static String readText(Path file, int megabytes) {
    require(file, megabytes);
    try {
      return decode(Files.readAllBytes(file), file).replace("\r\n", "\n").replace('\r', '\n');
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot be read: " + e);
    }
  }

  /** For a missing file, the end of a sentence with a similar name beside it, if there is one. */
  public static String suggestion(Path missing) {
    String name = String.valueOf(missing.getFileName());
    int dot = name.lastIndexOf('.');
    String extension = dot < 0 ? "" : name.substring(dot);
    try (Stream<Path> siblings = Files.list(missing.toAbsolutePath().resolveSibling(""))) {
      List<String> names =
          siblings
              .map(path -> String.valueOf(path.getFileName()))
              .filter(other -> other.endsWith(extension))
              .map(other -> other.substring(0, other.length() - extension.length()))
              .toList();
      return Spelling.intended(name.substring(0, name.length() - extension.length()), names)
          .map(stem -> ". Did you mean '" + stem + extension + "'?")
          .orElse("");
    } catch (IOException e) {
      return "";
    }
  }

  private static String decode(byte[] bytes, Path file) {
    for (String name : MARKED) {
      Charset charset = Charset.forName(name);
      byte[] mark = "\uFEFF".getBytes(charset);
      if (bytes.length >= mark.length
          && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length)) {
        return new String(bytes, mark.length, bytes.length - mark.length, charset);
      }
    }
    if (bytes.length > 1 && (bytes[0] == 0 || bytes[1] == 0)) {
      return new String(
          bytes, bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      LOG.warn("{} is not Unicode, and is read as Windows-1252. Save it as UTF-8 to be sure", file);
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
