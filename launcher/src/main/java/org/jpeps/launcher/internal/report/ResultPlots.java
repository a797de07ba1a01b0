package org.jpeps.launcher.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jpeps.launcher.Result;

/** The plots that are drawn from results alone, with a curve for each of one or several. */
final class ResultPlots {
  private ResultPlots() {}

  static void correlators(Page page, Map<String, Result> results) {
    Map<String, List<Plot.Series>> byOperators = new LinkedHashMap<>();
    results.forEach(
        (name, result) ->
            result.correlators().stream()
                .filter(correlator -> results.size() == 1 || correlator.direction().equals("x"))
                .forEach(
                    correlator ->
                        byOperators
                            .computeIfAbsent(correlator.operators(), key -> new ArrayList<>())
                            .add(
                                Plot.Series.counted(
                                    results.size() == 1 ? "along " + correlator.direction() : name,
                                    1,
                                    correlator.values()))));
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

  static void fits(Page page, Map<String, Result> results) {
    page.plot(bySweep("als-cost", "cost", 1, results, Result.Diagnostics::costChangeBySweep));
    page.plot(
        bySweep(
            "als-fidelity",
            "local fidelity",
            2,
            results,
            Result.Diagnostics::fidelityChangeBySweep));
  }

  private static Plot bySweep(
      String file,
      String quantity,
      int first,
      Map<String, Result> results,
      Function<Result.Diagnostics, List<Double>> curve) {
    return new Plot(
        file,
        "Least squares: change of " + quantity,
        Plot.Axis.linear("sweep"),
        Plot.Axis.log("mean relative change"),
        results.entrySet().stream()
            .map(
                entry ->
                    Plot.Series.counted(
                        entry.getKey(), first, curve.apply(entry.getValue().diagnostics())))
            .toList());
  }
}
