package org.jpeps.runtime.internal.config;

import static com.google.common.base.Preconditions.checkArgument;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigValue;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Names;
import org.jpeps.api.internal.settings.Settings;
import org.jpeps.api.state.UnitCell;

/** Reads {@code lattice.cell}. */
public final class Cells {
  static final String KEY = "lattice.cell";
  public static final int MAX_TENSORS = 1024;
  private static final Pattern RECTANGLE = Pattern.compile("(\\d{1,9}) *[xX×] *(\\d{1,9})");

  private record Pattern2d(List<List<String>> cell) {}

  private Cells() {}

  /** The cell, or nothing for {@code auto}. */
  static Optional<UnitCell> parse(ConfigValue value) {
    try {
      if (value instanceof ConfigList) {
        List<List<String>> rows =
            Settings.read(Pattern2d.class, value.atKey("cell").root(), "lattice").cell();
        checkSize(rows.stream().mapToLong(List::size).sum());
        return Optional.of(UnitCell.pattern(rows));
      }
      String text = String.valueOf(value.unwrapped()).strip();
      Matcher size = RECTANGLE.matcher(text);
      if (size.matches()) {
        int width = Integer.parseInt(size.group(1));
        int height = Integer.parseInt(size.group(2));
        checkSize((long) width * height);
        return Optional.of(UnitCell.rectangle(width, height));
      }
      List<String> names = List.of("auto", "checkerboard");
      String name =
          Names.match(text, names)
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "cannot be '%s'. %s, a size such as \"3x2\", or rows such as [[A,B],[B,A]]"
                              .formatted(text, Names.suggest(text, names))));
      return name.equals("auto") ? Optional.empty() : Optional.of(UnitCell.checkerboard());
    } catch (IllegalArgumentException e) {
      throw new BadInputException(KEY, String.valueOf(e.getMessage()));
    }
  }

  private static void checkSize(long tensors) {
    checkArgument(
        tensors <= MAX_TENSORS, "%s tensors exceed the limit of %s", tensors, MAX_TENSORS);
  }
}
