package org.jpeps.reports.internal.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jpeps.runtime.internal.io.OutputFolder;
import org.jpeps.runtime.internal.io.StoredText;

/** The rows of a {@code history.csv}. */
public record HistoryView(List<Row> rows) {
  /** The columns that every history begins with. */
  public static final List<String> FIXED =
      List.of("stage", "step", "tau", "time", "energyPerSite", "orderParameter", "environment");

  /** One measured step, with the numbers of all its cells that are not empty. */
  public record Row(int stage, int step, String environment, Map<String, Double> numbers) {
    /** NaN for an empty cell. */
    public double number(String column) {
      return numbers.getOrDefault(column, Double.NaN);
    }
  }

  /** The history in a folder; without rows if there is none yet. */
  public static HistoryView read(OutputFolder folder) {
    return new HistoryView(
        StoredText.read(folder.historyFile(), HistoryView::parse).orElse(List.of()));
  }

  private static List<Row> parse(String text) throws IOException {
    List<Row> rows = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(text, CSVFormat.DEFAULT.builder().setHeader().get())) {
      for (CSVRecord line : parser) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        Stream.concat(
                FIXED.stream().filter(name -> !name.equals("environment")),
                parser.getHeaderNames().stream()
                    .filter(name -> !FIXED.contains(name) && !line.get(name).isEmpty()))
            .forEach(name -> numbers.put(name, Double.parseDouble(line.get(name))));
        rows.add(
            new Row(
                Integer.parseInt(line.get("stage")),
                Integer.parseInt(line.get("step")),
                line.get("environment"),
                numbers));
      }
    }
    return rows;
  }
}
