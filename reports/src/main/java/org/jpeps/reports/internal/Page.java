package org.jpeps.reports.internal;

import com.google.common.base.Ascii;
import com.google.common.html.HtmlEscapers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jpeps.runtime.internal.io.AtomicFiles;
import org.jpeps.runtime.internal.io.OutputFolder;

/** One HTML file that needs nothing else, and the SVG files of its plots. */
final class Page {
  private static final String STYLE =
      """
      body { font: 15px/1.4 sans-serif; margin: 2em auto; max-width: 1090px; padding: 0 1em; color: #222 }
      h1 { overflow-wrap: anywhere } h2 { border-bottom: 1px solid #ccc; margin-top: 1.6em }
      svg { max-width: 100%; height: auto; vertical-align: top; margin: 0 10px 16px 0 }
      .table, pre { overflow-x: auto; margin-bottom: 1em } table { border-collapse: collapse; font-variant-numeric: tabular-nums }
      th, td { padding: 3px 12px; text-align: left; border-bottom: 1px solid #eee; white-space: nowrap }
      .warning { background: #fde8d8; padding: .6em 1em }
      """;

  private static final int LONGEST_NAME = 100;

  private final String title;
  private final StringBuilder body = new StringBuilder();

  /** By file name, in which some systems do not tell X from x. */
  private final Map<String, String> pictures = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** Written once something follows it, so that no section is empty. */
  private String pendingHeading = "";

  Page(String title) {
    this.title = title;
  }

  void section(String heading) {
    pendingHeading = "<h2>" + escaped(heading) + "</h2>\n";
  }

  void warning(String text) {
    append("<p class='warning'>" + escaped(text) + "</p>");
  }

  void paragraph(String text) {
    append("<p>" + escaped(text) + "</p>");
  }

  void listing(String text) {
    append("<details><summary>Show</summary><pre>" + escaped(text) + "</pre></details>");
  }

  /** A table whose first row is its header. */
  void table(List<List<?>> rows) {
    StringBuilder table = new StringBuilder("<div class='table'><table>\n");
    for (int i = 0; i < rows.size(); i++) {
      String tag = i == 0 ? "th" : "td";
      table.append("<tr>");
      rows.get(i)
          .forEach(cell -> table.append("<" + tag + ">" + escaped(shown(cell)) + "</" + tag + ">"));
      table.append("</tr>\n");
    }
    append(table + "</table></div>");
  }

  void tableIfFilled(List<List<?>> rows) {
    if (rows.size() > 1 && !rows.get(0).isEmpty()) {
      table(rows);
    }
  }

  /** A table with a column for each name that any record has. */
  void records(List<Map<String, Object>> records) {
    List<String> names =
        records.stream().flatMap(each -> each.keySet().stream()).distinct().toList();
    List<List<?>> rows = new ArrayList<>(List.of(names));
    records.forEach(
        each -> rows.add(names.stream().map(name -> each.getOrDefault(name, "")).toList()));
    tableIfFilled(rows);
  }

  /** Adds a plot, unless it has nothing to show. */
  void plot(Plot plot) {
    if (!plot.visible().isEmpty()) {
      picture(plot.name(), Svg.draw(plot));
    }
  }

  void picture(String name, String svg) {
    String stem = Ascii.truncate(name.replaceAll("[^A-Za-z0-9.-]", "_"), LONGEST_NAME, "");
    String file = stem;
    for (int number = 2; pictures.containsKey(file); number++) {
      file = stem + "-" + number;
    }
    pictures.put(file, svg);
    append(svg);
  }

  void write(Path folder) {
    Path plots = folder.resolve("plots");
    AtomicFiles.createFolder(plots);
    pictures.forEach((name, svg) -> AtomicFiles.writeText(plots.resolve(name + ".svg"), svg));
    AtomicFiles.writeText(
        new OutputFolder(folder).page(),
        """
        <!DOCTYPE html>
        <html lang='en'><head><meta charset='utf-8'><meta name='viewport' content='width=device-width'>
        <title>%1$s</title><style>%2$s</style></head>
        <body><h1>%1$s</h1>
        %3$s</body></html>
        """
            .formatted(escaped(title), STYLE, body));
  }

  private void append(String html) {
    body.append(pendingHeading).append(html).append('\n');
    pendingHeading = "";
  }

  static String shown(Object cell) {
    if (cell instanceof Double number) {
      return number.isNaN() ? "" : String.format(Locale.ROOT, "%.8g", number);
    }
    return cell.toString();
  }

  private static String escaped(String text) {
    return HtmlEscapers.htmlEscaper().escape(text);
  }
}
