package org.jpeps.launcher.internal.cli;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jpeps.launcher.Result;
import org.jpeps.reports.internal.CentralCharge;
import org.jpeps.reports.internal.Summary;
import org.jspecify.annotations.Nullable;

/** The short table that a run or a sweep prints. */
final class ResultTable {
  private ResultTable() {}

  static String render(Result result, Path folder) {
    StringBuilder table = new StringBuilder();
    BiConsumer<String, String> line =
        (name, value) -> table.append(String.format(Locale.ROOT, "%-19s %s%n", name, value));
    energies(result, line);
    if (!Double.isNaN(result.orderParameter())) {
      line.accept("order parameter", number(result.orderParameter()));
    }
    result.observables().forEach((name, value) -> line.accept("mean " + name, number(value)));
    Optional.ofNullable(result.spiral())
        .ifPresent(
            spiral ->
                line.accept(
                    "spiral",
                    String.format(
                        Locale.ROOT,
                        " q = [%.6f, %.6f] about %s",
                        spiral.q().get(0),
                        spiral.q().get(1),
                        spiral.axis())));
    Optional.ofNullable(result.optimisation())
        .ifPresent(
            search ->
                line.accept(
                    "gradient",
                    String.format(
                        Locale.ROOT,
                        " %.1e, after %d of them",
                        search.gradientNorm(),
                        search.gradients())));
    Double length = result.correlationLength();
    line.accept(
        "correlation length",
        length == null
            ? (result.transferMatrices().isEmpty() ? " not measured" : " infinite")
            : String.format(Locale.ROOT, "% .4f", length));
    Optional.ofNullable(result.physicalCorrelationLength())
        .filter(physical -> length != null && Math.abs(physical - length) > 1e-3 * length)
        .ifPresent(
            physical ->
                line.accept("  in bond lengths", String.format(Locale.ROOT, "% .4f", physical)));
    result.measurements().forEach((key, value) -> scalars(key, value, line));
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
    result
        .doubts()
        .forEach(doubt -> table.append("doubt (" + doubt.kind() + "): " + doubt.message() + "\n"));
    return table.toString();
  }

  private static void energies(Result result, BiConsumer<String, String> line) {
    if (!Double.isNaN(result.energyPerSite())) {
      line.accept("energy per site", energy(result.energyPerSite()));
    }
    Optional.ofNullable(result.errors().chi())
        .ifPresent(
            error -> line.accept("error from chi", String.format(Locale.ROOT, "% .0e", error)));
    Optional.ofNullable(result.extrapolated())
        .ifPresent(
            limit ->
                line.accept(
                    "at infinite chi",
                    energy(limit.energyPerSite())
                        + String.format(Locale.ROOT, " ± %.0e", limit.error())));
  }

  static String render(Summary summary, Path folder) {
    Map<String, String> columns =
        new LinkedHashMap<>(
            ImmutableMap.of(
                "logPartitionFunction",
                " ln Z",
                "energyPerSite",
                " energy",
                "orderParameter",
                " order"));
    columns.put("fidelityPerSite", " fidelity");
    columns
        .keySet()
        .removeIf(
            key ->
                summary.rows().stream()
                    .flatMap(row -> row.result().stream())
                    .noneMatch(result -> result.has(key)));
    List<List<String>> lines = new ArrayList<>();
    lines.add(
        ImmutableList.<String>builder()
            .addAll(summary.keys())
            .add("status")
            .addAll(columns.values())
            .add("doubts")
            .build());
    for (Summary.Row row : summary.rows()) {
      List<String> line = new ArrayList<>(row.values());
      line.add(row.status());
      for (String key : columns.keySet()) {
        line.add(
            row.result()
                .filter(result -> result.has(key))
                .map(result -> result.number(key))
                .map(value -> key.equals("energyPerSite") ? energy(value) : number(value))
                .orElse(""));
      }
      line.add(row.result().map(result -> Summary.kinds(result.doubts())).orElse(""));
      lines.add(line);
    }
    int[] widths = new int[lines.get(0).size()];
    lines.forEach(
        line -> Arrays.setAll(widths, i -> Math.max(widths[i], line.get(i).length() + 2)));
    StringBuilder table = new StringBuilder();
    for (List<String> line : lines) {
      String padded =
          IntStream.range(0, widths.length)
              .mapToObj(i -> Strings.padEnd(line.get(i), widths[i], ' '))
              .collect(Collectors.joining());
      table.append(padded.stripTrailing()).append('\n');
    }
    for (CentralCharge charge : CentralCharge.of(summary)) {
      table.append(("central charge: " + charge + " " + charge.series()).strip()).append('\n');
    }
    return table + "files: " + folder + "\n";
  }

  /** The numbers that a plugin gives outside any list. */
  private static void scalars(
      String name, @Nullable Object value, BiConsumer<String, String> line) {
    if (value instanceof Number found) {
      line.accept(name, number(found.doubleValue()));
    } else if (value instanceof Map<?, ?> parts) {
      parts.forEach((key, part) -> scalars(name + "." + key, part, line));
    }
  }

  /** Energies come in the user's unit, in which they may be far from 1. */
  private static String energy(double energy) {
    return Math.abs(energy) >= 0.01 || energy == 0
        ? number(energy)
        : String.format(Locale.ROOT, "% .7e", energy);
  }

  private static String number(double value) {
    return String.format(Locale.ROOT, "% .8f", Math.abs(value) < 5e-9 ? 0 : value);
  }
}
