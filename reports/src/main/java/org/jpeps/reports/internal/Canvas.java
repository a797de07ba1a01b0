package org.jpeps.reports.internal;

import com.google.common.xml.XmlEscapers;
import com.google.errorprone.annotations.FormatMethod;
import java.util.Locale;

/**
 * The text of one SVG file. Java's chart libraries measure their labels through AWT, which fails on
 * a node without fonts; here the browser sets the text.
 */
final class Canvas {
  private final StringBuilder body = new StringBuilder();

  /** Adds markup, in which the caller has {@link #escaped} every text from outside. */
  @FormatMethod
  void add(String format, Object... arguments) {
    body.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }

  void text(double x, double y, String anchor, String text) {
    add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, escaped(text));
  }

  /** The whole file, under a title that starts {@code indent} from the left. */
  String finish(String title, int indent, int width, int height) {
    return String.format(
        Locale.ROOT,
        """
        <svg xmlns='http://www.w3.org/2000/svg' role='img' width='%1$d' height='%2$d' viewBox='0 0 %1$d %2$d' \
        font-family='sans-serif' font-size='12'>
        <title>%3$s</title><rect width='100%%' height='100%%' fill='white'/>
        <text x='%4$d' y='20' font-size='14' font-weight='bold'>%3$s</text>
        %5$s</svg>
        """,
        width,
        height,
        escaped(title),
        indent,
        body);
  }

  /** What a browser shows under the pointer, as the first child of a mark. */
  static String tooltip(String text) {
    return "<title>" + escaped(text) + "</title>";
  }

  static String escaped(String text) {
    return XmlEscapers.xmlContentEscaper().escape(text);
  }

  /** From white at 0 to dark blue at 1. */
  static String shade(double share) {
    double clipped = share > 0 ? Math.min(1, share) : 0;
    return String.format(
        Locale.ROOT,
        "#%02x%02x%02x",
        Math.round(255 * Math.pow(1 - clipped, 1.5)),
        Math.round(255 - 207 * clipped),
        Math.round(255 - 148 * clipped * clipped));
  }
}
