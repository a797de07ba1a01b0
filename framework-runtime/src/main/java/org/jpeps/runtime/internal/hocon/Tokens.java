package org.jpeps.runtime.internal.hocon;

import com.google.common.base.CharMatcher;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The tokens of a HOCON text that the library has found to be well formed. */
final class Tokens {
  private static final String QUOTED = "\"(?:\\\\.|[^\"\\\\]++)*+\"";
  private static final String SPACE = "\\s\\p{Z}\\x1C-\\x1F\\uFEFF";

  /** One group for each {@link Kind}, in their order. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(\\n)|(["
              + SPACE
              + "&&[^\\n]]++|(?:#|//)[^\\n]*+)|(\\$\\{(?:"
              + QUOTED
              + "|[^}\"]++)*+})|([{}\\[\\],=:])"
              + "|(\"\"\"(?s:.*?)\"{3,}+|"
              + QUOTED
              + "|(?:[^$\"{}\\[\\],=:#/"
              + SPACE
              + "]++|/(?!/))++)");

  enum Kind {
    NEWLINE,
    BLANK,
    SUBSTITUTION,
    PUNCTUATION,
    TEXT,
    END
  }

  record Token(Kind kind, String text, int line) {
    boolean is(String punctuation) {
      return kind == Kind.PUNCTUATION && punctuation.contains(text);
    }
  }

  private final Matcher matcher;
  private Token next = new Token(Kind.BLANK, "", 1);

  Tokens(String text) {
    this.matcher = TOKEN.matcher(text);
    take();
  }

  Token peek() {
    return next;
  }

  Token take() {
    Token taken = next;
    int line = taken.line() + CharMatcher.is('\n').countIn(taken.text());
    next =
        matcher.find()
            ? new Token(
                Kind.values()[
                    IntStream.range(0, matcher.groupCount())
                        .filter(group -> matcher.group(group + 1) != null)
                        .findFirst()
                        .orElseThrow()],
                matcher.group(),
                line)
            : new Token(Kind.END, "", line);
    return taken;
  }

  /** Passes over blanks, comments, line breaks and some punctuation. */
  void skip(String punctuation) {
    while (next.kind() == Kind.BLANK || next.kind() == Kind.NEWLINE || next.is(punctuation)) {
      take();
    }
  }

  /** The simple values that come next, with the blanks among and after them. */
  String text() {
    StringBuilder text = new StringBuilder();
    while (next.kind() == Kind.TEXT || next.kind() == Kind.BLANK) {
      text.append(take().text());
    }
    return text.toString();
  }
}
