package org.jpeps.reports.internal.files;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Comma-separated values that a spreadsheet can open safely. */
public final class Csv {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
  private static final Pattern FORMULA = Pattern.compile("^[=+\\-@\\t\\r]");

  private Csv() {}

  public static String render(List<List<?>> lines) {
    StringBuilder text = new StringBuilder();
    try (CSVPrinter printer = new CSVPrinter(text, FORMAT)) {
      for (List<?> line : lines) {
        printer.printRecord(line.stream().map(Csv::inert));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Text that a spreadsheet would run as a formula gets the apostrophe that marks it as text. */
  private static Object inert(Object cell) {
    return cell instanceof String text
            && FORMULA.matcher(text).find()
            && Doubles.tryParse(text) == null
        ? "'" + text
        : cell;
  }
}
