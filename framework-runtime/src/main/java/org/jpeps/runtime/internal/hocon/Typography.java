package org.jpeps.runtime.internal.hocon;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jpeps.api.BadInputException;

/** Undoes what word processors and PDFs do to pasted configuration, and spots decimal commas. */
final class Typography {
  /** One group of a pattern: properly quoted text, or a comment. */
  static final String VERBATIM =
      "(\"\"\"(?s:.*?)\"\"\"|\"(?:\\\\.|[^\"\\\\\\n])*+\"|(?:#|//)[^\\n]*)";

  /** What stays as it is; then text in other quotes. */
  private static final Pattern TOKEN =
      Pattern.compile(
          VERBATIM
              + "|[“”„«\"]([^“”«»\"\\n]*)[“”»\"]"
              + "|(?<![\\p{L}\\d])['‘’‚]([^'‘’\\n]*)['‘’]"
              + "|([\\u2010-\\u2015\\u2212])"
              + "|[\\u200B-\\u200D\\u00AD\\uFEFF]");

  private static final Pattern JOINED_DIGITS =
      Pattern.compile("(?<![\\w.])\\d++,(\\d++)(?![.,]\\d)");
  private static final Pattern FLAT_LIST = Pattern.compile("\\[[^\\[\\]{}]*+]");
  private static final Pattern SPACED_SEPARATOR = Pattern.compile("\\d(?:,\\s|;| +)\\s*-?\\d");

  private Typography() {}

  static String plain(String text) {
    return TOKEN.matcher(text).replaceAll(token -> Matcher.quoteReplacement(replacement(token)));
  }

  private static String replacement(MatchResult token) {
    if (token.group(1) != null) {
      return token.group(1);
    }
    String quoted = token.group(2) == null ? token.group(3) : token.group(2);
    if (quoted != null) {
      return '"' + quoted + '"';
    }
    return token.group(4) == null ? "" : "-";
  }

  /**
   * Refuses a comma between digits unless it plainly separates the numbers of a list. HOCON would
   * read {@code [2,9, 3,0]} as four numbers without a word.
   */
  static void refuseDecimalCommas(String text, IntFunction<String> placeOfLine) {
    String bare = TOKEN.matcher(text).replaceAll(token -> token.group().replaceAll("[^\\n]", "_"));
    // A comma between digits separates only in a flat list that has no spaced separators.
    NavigableMap<Integer, Boolean> commasSeparateFrom = new TreeMap<>(Map.of(0, false));
    for (MatchResult list : FLAT_LIST.matcher(bare).results().toList()) {
      commasSeparateFrom.put(list.start(), !SPACED_SEPARATOR.matcher(list.group()).find());
      commasSeparateFrom.put(list.end(), false);
    }
    Matcher digits = JOINED_DIGITS.matcher(bare);
    while (digits.find()) {
      if (!commasSeparateFrom.floorEntry(digits.start()).getValue()
          || digits.group(1).matches("0\\d+")) {
        int line =
            1 + (int) bare.substring(0, digits.start()).chars().filter(c -> c == '\n').count();
        throw new BadInputException(
            "%s: '%s' looks like a decimal comma. Write %s or, for two numbers, put a space after the comma"
                .formatted(
                    placeOfLine.apply(line), digits.group(), digits.group().replace(',', '.')));
      }
    }
  }
}
