package org.jpeps.api;

import static org.jpeps.api.internal.text.Spelling.plain;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.TreeSet;
import org.jpeps.api.internal.text.Spelling;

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

  /**
   * The end of an error message: the valid name nearest to a misspelt one, then all of them. A word
   * that resembles none is no misspelling, and gets the list alone.
   */
  public static String suggest(String typed, Collection<String> valid) {
    if (valid.isEmpty()) {
      return "None is accepted here";
    }
    return Spelling.intended(typed, valid).map("Did you mean '%s'? "::formatted).orElse("")
        + "Valid: "
        + String.join(", ", new TreeSet<>(valid));
  }

  /** The valid name that takes the fewest edits to reach. */
  public static Optional<String> nearest(String typed, Collection<String> valid) {
    return valid.stream()
        .sorted()
        .min(Comparator.comparingInt(name -> Spelling.edits(plain(typed), plain(name), false)));
  }
}
