package org.jpeps.reports.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jpeps.reports.internal.files.ResultView;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExtrapolationTest {
  @Test
  void theLineAndItsErrorAreThoseOfLeastSquares() {
    // The residuals are (−1, 2, −1)/6 about 2/3 + x/2, so s² = 1/6 and Σx²/(n Σ(x − x̄)²) = 7/3.
    Extrapolation.Line line =
        Extrapolation.fit(List.of(new Plot.Point(1, 1), new Plot.Point(2, 2), new Plot.Point(3, 2)))
            .orElseThrow();
    assertThat(line.slope()).isCloseTo(0.5, within(1e-12));
    assertThat(line.intercept()).isCloseTo(2.0 / 3, within(1e-12));
    assertThat(line.error()).isCloseTo(Math.sqrt(7.0 / 18), within(1e-12));
  }

  @Test
  void aLawThatHoldsAtLargeDShowsInTheFitsThatLeaveOutTheSmallest(@TempDir Path folder)
      throws IOException {
    List<Extrapolation.End> ends =
        IntStream.rangeClosed(2, 6)
            .mapToObj(
                d ->
                    new ResultView(
                        new ObjectMapper()
                            .createObjectNode()
                            .put("bondDimension", d)
                            .put("energyPerSite", d == 2 ? 5 : 1.0 / d - 1)))
            .map(stage -> new Extrapolation.End(stage, Double.NaN))
            .toList();
    Page page = new Page("");
    Extrapolation.add(page, folder, Map.of("", ends));
    page.write(folder);
    Map<String, Double> limits =
        Files.readAllLines(folder.resolve("extrapolation.csv")).stream()
            .filter(line -> line.contains("energyPerSite"))
            .map(line -> line.split(","))
            .collect(Collectors.toMap(cells -> cells[3], cells -> Double.parseDouble(cells[5])));
    assertThat(limits).containsOnlyKeys("2", "3", "4");
    assertThat(limits.get("2")).isLessThan(-2);
    assertThat(limits.get("3")).isCloseTo(-1, within(1e-12));
    assertThat(folder.resolve("plots/extrapolation-energy-D.svg"))
        .content(StandardCharsets.UTF_8)
        .contains("from D = 3: limit -1.000000");
  }
}
