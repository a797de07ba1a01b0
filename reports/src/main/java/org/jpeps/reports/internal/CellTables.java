package org.jpeps.reports.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jpeps.reports.internal.files.ResultView;

/** The values on each site, bond and group of the cell. */
final class CellTables {
  private CellTables() {}

  static void add(Page page, ResultView result) {
    table(page, "Sites", result.list("sites"), "tensor", "place");
    table(page, "Bonds", result.list("bonds"), "name", "tensor", "from", "to", "dx", "dy");
    table(page, "Groups of sites", result.list("groups"), "name", "tensor", "sites");
  }

  private static void table(Page page, String heading, List<ResultView> entries, String... keys) {
    page.section(heading);
    page.records(entries.stream().map(entry -> row(entry, keys)).toList());
  }

  private static Map<String, Object> row(ResultView entry, String... keys) {
    Map<String, Object> row = new LinkedHashMap<>();
    for (String key : keys) {
      row.put(key, entry.tree().path(key).isArray() ? entry.tree().path(key) : entry.text(key));
    }
    if (entry.has("energy")) {
      row.put("energy", entry.number("energy"));
    }
    entry
        .named("observables")
        .forEach((name, value) -> row.put(row.containsKey(name) ? "⟨" + name + "⟩" : name, value));
    return row;
  }
}
