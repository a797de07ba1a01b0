package org.jpeps.reports.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReferenceTest {
  private static final String DATA = "#0072b2";
  private static final String KNOWN = "#000000";

  @TempDir Path folder;

  private static Sample point(int bondDimension, double energy, Double reference) {
    return new Sample()
        .with(
            "{'energyPerSite': %2$s, 'referenceEnergy': %3$s, 'stages': [{'bondDimension': %1$d, 'energyPerSite': %2$s}]}"
                .formatted(bondDimension, energy, reference));
  }

  /** The energies of the reference's points, read off a plot whose data go from −1 to −2. */
  private List<Double> readOff(String plot) {
    List<Double> data = Drawing.of(folder, plot).line(DATA);
    List<Double> known = Drawing.of(folder, plot).line(KNOWN);
    return List.of(1, known.size() - 1).stream()
        .map(
            i ->
                Math.rint(100 * (-1 - (known.get(i) - data.get(1)) / (data.get(3) - data.get(1))))
                    / 100)
        .toList();
  }

  @Test
  void aHistoryHasItAsALabelledLine() {
    point(2, -2, -2.5).history("", "1,0,0.1,0,-1,0,quick", "1,5,0.1,0.5,-2,0,quick").report(folder);
    assertThat(readOff("energy")).containsExactly(-2.5, -2.5);
    assertThat(Drawing.of(folder, "energy").texts()).contains("reference -2.5");
    assertThat(Drawing.of(folder, "order").texts()).noneMatch(text -> text.contains("reference"));
  }

  @Test
  void aSweepOverDHasItInEveryPlotOfEnergy() {
    Sample.sweep(folder, "state.D", point(1, -1, -2.5), point(2, -2, -2.5));
    assertThat(readOff("energyPerSite")).containsExactly(-2.5, -2.5);
    assertThat(Drawing.of(folder, "accuracy").texts()).contains("energy above the reference");
    Drawing extrapolated = Drawing.of(folder, "extrapolation-energy-D");
    // The fit goes from −3 at 1/D = 0 to −1 at 1/D = 1.
    List<Double> fit = extrapolated.line(DATA);
    assertThat(extrapolated.line(KNOWN).get(1))
        .isCloseTo(0.75 * fit.get(1) + 0.25 * fit.get(3), within(0.2));
  }

  @Test
  void oneThatVariesIsACurve() {
    Sample.sweep(folder, "model.h", point(2, -1, -1.25), point(2, -2, -2.5));
    assertThat(readOff("energyPerSite")).containsExactly(-1.25, -2.5);
  }

  @Test
  void oneThatASinglePointHasIsNotSpreadOverTheOthers() {
    Sample.sweep(folder, "model.h", point(2, -1, null), point(2, -2, -2.5));
    Drawing plot = Drawing.of(folder, "energyPerSite");
    assertThat(plot.line(KNOWN)).hasSize(2).startsWith(plot.line(DATA).get(2));
  }

  @Test
  void withoutOneNoneIsDrawn() {
    Sample.sweep(folder, "state.D", point(1, -1, null), point(2, -2, null));
    assertThat(Drawing.of(folder, "energyPerSite").texts())
        .noneMatch(text -> text.contains("reference"));
  }
}
