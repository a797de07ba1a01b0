package org.jpeps.api;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Matches what people type against the names that exist. */
public final class Names {
  private Names() {}

  /**
   * The valid name that was meant, whatever its case and with {@code _} or a space for a hyphen.
   */
  public static Optional<String> match(String typed, Collection<String> valid) {
    if (valid.contains(typed)) {
      return Optional.of(typed);
    }
    return valid.stream().filter(name -> plain(name).equals(plain(typed))).findFirst();
  }

  /** The end of an error message: the valid name nearest to a misspelt one, then all of them. */
  public static String suggest(String typed, Collection<String> valid) {
    return nearest(typed, valid)
        .map(
            nearest ->
                "Did you mean '%s'? Valid: %s"
                    .formatted(nearest, String.join(", ", new TreeSet<>(valid))))
        .orElse("None is accepted here");
  }

  /** The valid name that takes the fewest edits to reach. */
  public static Optional<String> nearest(String typed, Collection<String> valid) {
    return valid.stream()
        .sorted()
        .min(Comparator.comparingInt(name -> editDistance(plain(typed), plain(name))));
  }

  private static String plain(String name) {
    return name.strip().toLowerCase(Locale.ROOT).replaceAll("[_ \\u2010-\\u2015\\u2212]", "-");
  }

  private static int editDistance(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= to.length(); j++) {
        int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[to.length()];
  }
}
