package org.jpeps.api.internal.text;

import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Reads decimal numbers only. Java's own parsers also take {@code 1d}, {@code 2f} and hex. */
public final class Decimals {
  /** The pattern of a number without its sign. */
  public static final String UNSIGNED = "(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?";

  private static final Pattern SIGNED = Pattern.compile("[+-]?" + UNSIGNED);

  private Decimals() {}

  /** The number, whose minus signs may be typographic; empty if the text is anything else. */
  public static OptionalDouble parse(String text) {
    String plain = text.strip().replace('−', '-');
    return SIGNED.matcher(plain).matches()
        ? OptionalDouble.of(Double.parseDouble(plain))
        : OptionalDouble.empty();
  }
}
