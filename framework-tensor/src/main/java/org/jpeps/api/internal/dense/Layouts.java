package org.jpeps.api.internal.dense;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** Operations on strings of index letters. */
public final class Layouts {
  private Layouts() {}

  public static String filter(String layout, IntPredicate keep) {
    StringBuilder kept = new StringBuilder();
    for (int i = 0; i < layout.length(); i++) {
      if (keep.test(layout.charAt(i))) {
        kept.append(layout.charAt(i));
      }
    }
    return kept.toString();
  }

  /** The letters of the layout that are among the others, in the layout's order. */
  public static String among(String layout, String others) {
    return filter(layout, letter -> others.indexOf(letter) >= 0);
  }

  public static String without(String layout, String others) {
    return filter(layout, letter -> others.indexOf(letter) < 0);
  }

  /**
   * The longest stretches of the layout made of the given letters; one empty one if none. The ends
   * of a final stretch count too, since looping over its start leaves the factors more freedom.
   */
  static List<String> runs(String layout, String letters) {
    List<String> runs = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= layout.length(); i++) {
      if (i == layout.length() || letters.indexOf(layout.charAt(i)) < 0) {
        if (i > start) {
          runs.add(layout.substring(start, i));
        }
        for (int from = start + 1; from < i && i == layout.length(); from++) {
          runs.add(layout.substring(from));
        }
        start = i + 1;
      }
    }
    return runs.isEmpty() ? List.of("") : runs;
  }

  /** Every way to write the blocks one after another. */
  static List<String> orders(List<String> blocks) {
    if (blocks.size() <= 1) {
      return List.of(String.join("", blocks));
    }
    List<String> orders = new ArrayList<>();
    for (int first = 0; first < blocks.size(); first++) {
      List<String> rest = new ArrayList<>(blocks);
      String head = rest.remove(first);
      for (String tail : orders(rest)) {
        orders.add(head.concat(tail));
      }
    }
    return orders;
  }

  static List<String> letters(String layout) {
    List<String> letters = new ArrayList<>();
    for (int i = 0; i < layout.length(); i++) {
      letters.add(layout.substring(i, i + 1));
    }
    return letters;
  }

  /** Whether BLAS can address an array as matrices of these two blocks: one must be dense. */
  static boolean holdsMatrices(String layout, String rows, String columns) {
    return layout.isEmpty()
        || (!rows.isEmpty() && layout.endsWith(rows))
        || (!columns.isEmpty() && layout.endsWith(columns));
  }
}
