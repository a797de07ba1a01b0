package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reports find a result's values by name, so only a real run shows that the names agree. */
class ReportTest {
  @TempDir Path folder;

  @Test
  void aRunIsDrawnOnItsLatticeAndHeldAgainstItsReference() {
    Cli cli = new Cli(folder);
    cli.run(
        """
        model { type = ising, J = -1, h = 0 }, lattice.type = honeycomb, update.type = simple, evolution.steps = 0
        state { D = 2, initial.type = product }, measure.reference-energy = -1.5
        """);
    String picture = cli.read("plots/state.svg");
    assertThat(picture)
        .contains("Lattice: honeycomb", "<title>z: −1.000</title>")
        .doesNotContain("bond of length");
    assertThat(
            Pattern.compile("rotate\\((.*?)\\)")
                .matcher(picture)
                .results()
                .map(match -> Math.floorMod(Math.round(Double.parseDouble(match.group(1))), 360)))
        .contains(90, 270);
    assertThat(cli.read("plots/energy.svg")).contains("reference -1.5");
  }

  @Test
  void aPluginsValuesReachTheSummaryAndThePages() {
    Cli cli = new Cli(folder);
    cli.run(
        "model.type = ising, state.D = 2, evolution { mode = thermal, tau = 0.02, steps = 2 }, sweep.model.h = [1, 2]");
    assertThat(cli.read("summary.csv"))
        .contains(",thermodynamics.entropy,", ",physicalCorrelationLength,");
    assertThat(cli.read("plots/thermodynamics.entropy.svg")).contains("model.h");
    assertThat(cli.read("model.h=1/report.html"))
        .contains("<td>thermodynamics.freeEnergy</td>", "<title>specificHeat</title>");
  }
}
