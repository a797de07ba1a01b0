package org.jpeps.reports.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Values that the report has never heard of. */
class MeasuredTest {
  private static final String FIRST_COLOUR = "#0072b2";

  @TempDir Path folder;

  private static Sample point(double value) {
    return new Sample()
        .with(
            """
            {'measured': ['heat', 'peaks', 'decay', 'absent'], 'physicalCorrelationLength': %1$s,
             'observables': {'Q': %1$s}, 'heat': {'entropy': %1$s, 'method': '<b>'}, 'absent': null,
             'peaks': [{'q': [1, 0], 'value': %1$s}, {'q': [1, 1], 'width': 3}], 'decay': %2$s}
            """
                .formatted(value, IntStream.range(0, 500).boxed().toList()));
  }

  private String page() throws IOException {
    return Files.readString(folder.resolve("report.html"));
  }

  private List<CSVRecord> summary() throws IOException {
    return CSVParser.parse(
            Files.readString(folder.resolve("summary.csv")),
            CSVFormat.DEFAULT.builder().setHeader().get())
        .getRecords();
  }

  /** How far the second of three points is on the way from the first to the third. */
  private double middleOf(String plot) {
    List<Double> pixels = Drawing.of(folder, plot).line(FIRST_COLOUR);
    assertThat(pixels).hasSize(6);
    return (pixels.get(3) - pixels.get(1)) / (pixels.get(5) - pixels.get(1));
  }

  @Test
  void numbersBecomeColumnsOfTheSummaryAndLongListsAreCut() throws IOException {
    Sample.sweep(folder, "model.g", new Sample(), point(0.25));
    Map<String, String> row = summary().get(1).toMap();
    assertThat(row)
        .containsEntry("heat.entropy", "0.25")
        .containsEntry("peaks[0].value", "0.25")
        .containsEntry("peaks[1].q[1]", "1.0")
        .containsEntry("physicalCorrelationLength", "0.25")
        .containsEntry("decay[7]", "7.0")
        .doesNotContainKeys("decay[8]", "heat.method", "absent");
    assertThat(summary().get(0).get("heat.entropy")).isEmpty();
  }

  @Test
  void aSweepPlotsWhatVaries() {
    Sample.sweep(folder, "model.g", point(1), point(2), point(5));
    for (String plot : List.of("heat.entropy", "peaks_0_.value", "Q")) {
      assertThat(middleOf(plot)).isCloseTo(0.25, within(0.002));
    }
    assertThat(folder.resolve("plots/peaks_0_.q_0_.svg")).doesNotExist();
  }

  @Test
  void aRunShowsScalarsAndObjectsAsTablesAndNumbersAsACurve() throws IOException {
    point(0.25).report(folder);
    assertThat(page())
        .contains(
            "<td>heat.entropy</td><td>0.25000000</td>", "<td>heat.method</td><td>&lt;b&gt;</td>")
        .contains("<th>q</th><th>value</th><th>width</th>", "<td>[1, 1]</td><td></td><td>3</td>")
        .doesNotContain("absent");
    assertThat(Drawing.of(folder, "decay").line(FIRST_COLOUR)).hasSize(2 * 500);
  }

  @Test
  void furtherColumnsOfTheHistoryArePlottedAgainstTheClockPastEmptyCells() {
    new Sample()
        .with("{'evolution': {'mode': 'thermal'}}")
        .history(
            ",entropy,truncationError",
            "1,0,0.1,0,0,0,converged,1,",
            "1,1,0.1,0.1,0,0,converged,,0.1",
            "1,2,0.1,0.2,0,0,converged,2,0.1",
            "1,3,0.1,0.3,0,0,converged,5,0.1")
        .report(folder);
    assertThat(middleOf("history-entropy")).isCloseTo(0.25, within(0.002));
    assertThat(Drawing.of(folder, "history-entropy").texts()).contains("time, or β");
    assertThat(folder.resolve("plots/history-truncationError.svg")).doesNotExist();
  }

  @Test
  void theTableOfSitesGoesByTheirOwnNames() throws IOException {
    new Sample()
        .with("{'observables': {'ofBonds': 1, 'Q': 2}}")
        .site("A", 0, 0, Map.of("Q", 2.0))
        .report(folder);
    assertThat(page())
        .contains("<th>place</th><th>Q</th></tr>\n<tr><td>A</td><td>0</td><td>2.0000000</td></tr>");
  }

  @Test
  void namesThatNoFileCanHaveEachGetAPlot() {
    new Sample()
        .with("{'measured': ['/α', '/β'], '/α': [1, 2, 3], '/β': [1, 2, 5]}")
        .report(folder);
    assertThat(Drawing.of(folder, "__").texts()).contains("/α");
    assertThat(Drawing.of(folder, "__-2").texts()).contains("/β");
  }

  @Test
  void aDamagedOrLaterPointFailsAlone() throws IOException {
    Sample.sweep(
        folder,
        "seed",
        new Sample().with("{'energyPerSite': 'low'}"),
        new Sample().with("{'format': 2}"),
        point(1));
    assertThat(summary())
        .extracting(row -> row.get("status"))
        .containsExactly("failed", "failed", "done");
    assertThat(summary().get(0).get("error")).contains("result.json is damaged: energyPerSite");
    assertThat(summary().get(1).get("error")).contains("has format version 2");
  }
}
