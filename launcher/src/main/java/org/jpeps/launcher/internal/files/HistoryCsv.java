package org.jpeps.launcher.internal.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jpeps.launcher.HistoryRow;

/** {@code history.csv}: the fixed columns, then every other that any row has. */
public final class HistoryCsv {
  private static final List<String> FIXED =
      List.of("stage", "step", "tau", "time", "energyPerSite", "orderParameter", "environment");

  private HistoryCsv() {}

  public static String render(List<HistoryRow> history) {
    List<String> others =
        history.stream().flatMap(row -> row.columns().keySet().stream()).distinct().toList();
    List<List<?>> lines = new ArrayList<>();
    lines.add(Stream.concat(FIXED.stream(), others.stream()).toList());
    for (HistoryRow row : history) {
      List<Object> cells =
          new ArrayList<>(
              List.of(
                  row.stage(),
                  row.step(),
                  row.tau(),
                  row.time(),
                  row.energyPerSite(),
                  row.orderParameter(),
                  row.environment()));
      others.forEach(
          name -> cells.add(row.columns().containsKey(name) ? row.columns().get(name) : ""));
      lines.add(cells);
    }
    return Csv.render(lines);
  }

  public static List<HistoryRow> parse(String text) throws IOException {
    List<HistoryRow> rows = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(text, CSVFormat.DEFAULT.builder().setHeader().get())) {
      for (CSVRecord line : parser) {
        ToDoubleFunction<String> number = name -> Double.parseDouble(line.get(name));
        Map<String, Double> columns = new LinkedHashMap<>();
        parser.getHeaderNames().stream()
            .filter(name -> !FIXED.contains(name) && !line.get(name).isEmpty())
            .forEach(name -> columns.put(name, number.applyAsDouble(name)));
        rows.add(
            new HistoryRow(
                Integer.parseInt(line.get("stage")),
                Integer.parseInt(line.get("step")),
                number.applyAsDouble("tau"),
                number.applyAsDouble("time"),
                number.applyAsDouble("energyPerSite"),
                number.applyAsDouble("orderParameter"),
                line.get("environment"),
                columns));
      }
    }
    return rows;
  }
}
