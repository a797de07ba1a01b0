package org.jpeps.benchmarks;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Locale;

/** Where the figures go. */
final class Tables {
  private Tables() {}

  @FormatMethod
  static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
