package org.jpeps.launcher.internal.cli;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.BiConsumer;
import org.jpeps.launcher.Result;

/** The short table that a run prints. */
final class ResultTable {
  private ResultTable() {}

  static String render(Result result, Path folder) {
    StringBuilder table = new StringBuilder();
    BiConsumer<String, String> line =
        (name, value) -> table.append(String.format(Locale.ROOT, "%-20s%s%n", name, value));
    line.accept("energy per site", number(result.energyPerSite()));
    line.accept("order parameter", number(result.orderParameter()));
    result.observables().forEach((name, value) -> line.accept("mean " + name, number(value)));
    Double length = result.correlationLength();
    line.accept(
        "correlation length",
        length == null ? " infinite" : String.format(Locale.ROOT, "% .4f", length));
    line.accept(
        "converged",
        String.format(
            Locale.ROOT,
            " %s (environment: residual %.1e after %d sweeps at chi = %d)",
            result.converged() ? "yes" : "NO",
            result.environment().residual(),
            result.environment().sweeps(),
            result.environment().chi()));
    line.accept(
        "time",
        String.format(
            Locale.ROOT,
            " %.1f s, %d steps",
            result.timing().totalSeconds(),
            result.evolution().steps()));
    line.accept("files", " " + folder);
    return table.toString();
  }

  private static String number(double value) {
    return String.format(Locale.ROOT, "% .8f", Math.abs(value) < 5e-9 ? 0 : value);
  }
}
