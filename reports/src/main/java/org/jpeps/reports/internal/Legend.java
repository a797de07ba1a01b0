package org.jpeps.reports.internal;

import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** The column beside the picture of a state, filled from the top. Lengths are in pixels. */
final class Legend {
  static final int WIDTH = 290;
  private static final int LINE = 18;

  private final Canvas canvas;
  private final double left;
  private final double sampleWidth;
  private double bottom;

  Legend(Canvas canvas, double left, double top, double sampleWidth) {
    this.canvas = canvas;
    this.left = left;
    this.sampleWidth = sampleWidth;
    this.bottom = top;
  }

  double bottom() {
    return bottom;
  }

  void heading(String text) {
    bottom += LINE + 10;
    canvas.add(
        "<text x='%.1f' y='%.1f' font-weight='bold'>%s</text>",
        left, bottom - 5, Canvas.escaped(text));
  }

  void line(String text) {
    if (!text.isEmpty()) {
      bottom += LINE;
      canvas.text(left, bottom - 5, "start", text);
    }
  }

  /** A mark, which is drawn around the point that it is given, and what it means. */
  void sample(double height, Consumer<Vector3> mark, String text) {
    double middle = bottom + Math.max(LINE, height + 4) / 2;
    mark.accept(new Vector3(left + sampleWidth / 2, middle, 0));
    canvas.text(left + sampleWidth + 10, middle + 4, "start", text);
    bottom += 2 * (middle - bottom);
  }

  /** The marks of the extreme values on a scale. */
  void samples(Contrast scale, double height, BiConsumer<Vector3, Double> mark) {
    for (double value : scale.samples()) {
      sample(height, at -> mark.accept(at, value), number(value));
    }
    line(scale.remark());
  }

  static String number(double value) {
    return String.format(Locale.ROOT, "%.4g", value).replace('-', '−');
  }
}
