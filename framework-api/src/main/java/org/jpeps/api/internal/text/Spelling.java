package org.jpeps.api.internal.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Tells a slip of the keyboard from another word. */
public final class Spelling {
  /** One slip is allowed in so many letters, and no shorter word counts as an abbreviation. */
  private static final int LETTERS = 3;

  private static final int MOST_SLIPS = 3;

  private Spelling() {}

  /** A name in lower case, with a hyphen for whatever people type in its place. */
  public static String plain(String name) {
    return name.strip().toLowerCase(Locale.ROOT).replaceAll("[_ \\u2010-\\u2015\\u2212]", "-");
  }

  /** The valid name of which this is a misspelling or an abbreviation, if there is one. */
  public static Optional<String> intended(String typed, Collection<String> valid) {
    return valid.stream()
        .filter(name -> isClose(plain(typed), plain(name)))
        .sorted()
        .min(Comparator.comparingInt(name -> edits(plain(typed), plain(name), true)));
  }

  /** The fewest letters to add, drop or replace. A swap of two neighbours may count as one. */
  public static int edits(String from, String to, boolean swaps) {
    int[][] cost = new int[from.length() + 1][to.length() + 1];
    for (int i = 0; i <= from.length(); i++) {
      for (int j = 0; j <= to.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replaced = cost[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replaced, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (swaps
            && i > 1
            && j > 1
            && from.charAt(i - 1) == to.charAt(j - 2)
            && from.charAt(i - 2) == to.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[from.length()][to.length()];
  }

  private static boolean isClose(String typed, String name) {
    if (undoubled(typed).equals(undoubled(name))) {
      return true;
    }
    if (typed.length() >= LETTERS && name.startsWith(typed.replaceFirst("(?<=.{3})s$", ""))) {
      return true;
    }
    int allowed = Math.min(MOST_SLIPS, Math.min(typed.length(), name.length()) / LETTERS);
    return Math.abs(typed.length() - name.length()) <= allowed
        && edits(typed, name, true) <= allowed;
  }

  private static String undoubled(String word) {
    return word.replaceAll("(.)\\1", "$1");
  }
}
