package org.jpeps.launcher.internal.folder;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jpeps.launcher.HistoryRow;
import org.jpeps.reports.internal.files.Csv;
import org.jpeps.reports.internal.files.HistoryView;

/** {@code history.csv}: the fixed columns, then every other that any row has. */
public final class HistoryCsv {
  private HistoryCsv() {}

  public static String render(List<HistoryRow> history) {
    List<String> others =
        history.stream().flatMap(row -> row.columns().keySet().stream()).distinct().toList();
    List<List<?>> lines = new ArrayList<>();
    lines.add(Stream.concat(HistoryView.FIXED.stream(), others.stream()).toList());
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
}
