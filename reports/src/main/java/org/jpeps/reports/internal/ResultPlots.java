package org.jpeps.reports.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jpeps.reports.internal.files.ResultView;

/** The plots that are drawn from results alone, with a curve for each of one or several. */
final class ResultPlots {
  private ResultPlots() {}

  static void correlators(Page page, Map<String, ResultView> results) {
    Map<String, List<Plot.Series>> byOperators = new LinkedHashMap<>();
    results.forEach(
        (name, result) ->
            result.list("correlators").stream()
                .filter(
                    correlator -> results.size() == 1 || correlator.text("direction").equals("x"))
                .forEach(
                    correlator ->
                        byOperators
                            .computeIfAbsent(correlator.text("operators"), key -> new ArrayList<>())
                            .add(
                                Plot.Series.counted(
                                    results.size() == 1
                                        ? "along " + correlator.text("direction")
                                        : name,
                                    1,
                                    correlator.numbers("values")))));
    page.section("Correlators");
    int number = 1;
    for (Map.Entry<String, List<Plot.Series>> entry : byOperators.entrySet()) {
      page.plot(
          new Plot(
              "correlator-" + number++,
              "Connected ⟨" + entry.getKey() + "⟩",
              Plot.Axis.linear("distance"),
              Plot.Axis.log("magnitude"),
              entry.getValue()));
    }
  }

  static void fits(Page page, Map<String, ResultView> results) {
    page.plot(bySweep("als-cost", "cost", 1, results, "costChangeBySweep"));
    page.plot(bySweep("als-fidelity", "local fidelity", 2, results, "fidelityChangeBySweep"));
  }

  private static Plot bySweep(
      String file, String quantity, int first, Map<String, ResultView> results, String curve) {
    return new Plot(
        file,
        "Least squares: change of " + quantity,
        Plot.Axis.linear("sweep"),
        Plot.Axis.log("mean relative change"),
        results.entrySet().stream()
            .map(
                entry ->
                    Plot.Series.counted(
                        entry.getKey(), first, entry.getValue().numbers("diagnostics." + curve)))
            .toList());
  }

  static void entanglementSpectrum(Page page, ResultView result) {
    page.plot(
        new Plot(
            "entanglement-spectrum",
            "Entanglement spectrum of a half cylinder",
            Plot.Axis.linear("momentum / π"),
            Plot.Axis.linear("level"),
            List.of(
                Plot.Series.of(
                    "",
                    Plot.Style.DOTS,
                    result.list("entanglementSpectrum"),
                    entry -> entry.number("momentum"),
                    entry -> entry.number("level")))));
  }
}
