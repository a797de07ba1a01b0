package org.jpeps.benchmarks;

import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Whole commands and single steps, beside those of an earlier release.
 *
 * @param states a folder with two of Hasik's states
 * @param collection a checkout of all of them, github.com/jurajHasik/j1j2_ipeps_states
 * @param chosen finds the names of the rows that are wanted
 */
record Commands(
    SideBySide sides, Optional<Path> states, Optional<Path> collection, Pattern chosen) {
  private static final String SIMPLE =
      "model.type = heisenberg, update.type = simple, state.D = %d, environment.chi = %d";

  private static final String FERMIONS =
      "model { type = spinless-fermions, staggered = 1, t2 = 0.5 }, state.D = 4, environment.chi = 32";

  /** J2 and D, in the name of a file of the collection. */
  private static final Pattern PUBLISHED =
      Pattern.compile("state_1s_A1_j2([0-9.]+)_D(\\d)_chi_opt\\d+\\.json");

  @FunctionalInterface
  private interface Work {
    SideBySide.Times timed() throws IOException;
  }

  void print() throws IOException {
    Tables.print(
        "%n| work | seconds | earlier release | ratio | e | its e |%n|---|---|---|---|---|---|");
    // The first run may build, and unpacks the native library.
    String smallest = SIMPLE.formatted(2, 20);
    sides.runs(smallest, smallest);
    row("jpeps --version", () -> sides.commands("--version"));
    Path file = Files.writeString(Files.createTempFile("jpeps-benchmark", ".conf"), smallest);
    row("jpeps check", () -> sides.commands("check", file.toString()));
    Files.delete(file);
    for (int[] size : new int[][] {{2, 20}, {4, 40}, {8, 32}}) {
      run(
          "simple update at (%d, %d)".formatted(size[0], size[1]),
          SIMPLE.formatted(size[0], size[1]));
    }
    run(
        "24 fast-full steps at (5, 50)",
        "model.type = heisenberg, state.D = 5, environment.chi = 50, evolution { tau = 0.02, steps = 24 }");
    step("a step at (4, 40)", "state.D = 4, environment.chi = 40");
    step("a step at (5, 50)", "state.D = 5, environment.chi = 50");
    step("a step with diagonal gates, spins", "state.D = 4, environment.chi = 32, model.J2 = 0.5");
    step("a step with diagonal gates, fermions", FERMIONS);
    run(
        "variational, D = 3, ctm",
        "model.type = heisenberg, state.D = 3, update.type = variational");
    for (String example : List.of("variational", "hubbard", "magnons")) {
      String name = "examples/" + example + ".conf";
      Path own = Path.of(System.getProperty("jpeps.command")).resolveSibling(name);
      row(
          name,
          () ->
              sides.runs(
                  Files.readString(own),
                  Files.readString(
                      sides.release().map(checkout -> checkout.resolve(name)).orElse(own))));
    }
    if (states.isPresent()) {
      run(
          "measuring J2 = 0.1 at (4, 64)",
          measuring(states.get().resolve("j1j2-0.1-D4.json"), "0.1", 4) + "environment.chi = 64");
    }
    if (collection.isPresent()) {
      published(collection.get());
    }
    row(
        "vumps, with ctm as the other side, at (4, 32)",
        () ->
            sides.inTurns(
                () ->
                    SideBySide.run(
                        sides.command(), SIMPLE.formatted(4, 32) + ", environment.type = vumps"),
                Optional.of(() -> SideBySide.run(sides.command(), SIMPLE.formatted(4, 32)))));
  }

  private void published(Path checkout) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(checkout)) {
      files = all.sorted().toList();
    }
    for (Path file : files) {
      Matcher name = PUBLISHED.matcher(file.getFileName().toString());
      if (!name.matches()) {
        continue;
      }
      int d = Integer.parseInt(name.group(2));
      String config = measuring(file, name.group(1), d);
      if (d == 4) {
        run(
            "measuring J2 = %s at (4, 32)".formatted(name.group(1)),
            config + "environment.chi = 32");
      } else if (d >= 6 && name.group(1).equals("0.0")) {
        String symmetric = config + "environment.type = c4v\n";
        row(
            "Heisenberg, D = %d, to 1e-5".formatted(d),
            () -> sides.runs(symmetric + "measure.accuracy = 1e-5", symmetric));
      }
    }
  }

  private static String measuring(Path file, String secondCoupling, int d) {
    return "model { type = heisenberg, J2 = %s }, evolution.steps = 0, state { D = %d, initial { type = file, rotate-sublattice = true, path = %s } }%n"
        .formatted(secondCoupling, d, ConfigUtil.quoteString(file.toAbsolutePath().toString()));
  }

  private void run(String name, String config) throws IOException {
    row(name, () -> sides.runs(config, config));
  }

  private void step(String name, String config) throws IOException {
    row(name, () -> sides.steps(config));
  }

  private void row(String name, Work work) throws IOException {
    if (chosen.matcher(name).find()) {
      SideBySide.Times times = work.timed();
      Tables.print(
          "| %s | %.3g | %.3g | %.2f | %.10f | %.10f |",
          name,
          times.ours().seconds(),
          times.theirs().seconds(),
          times.ratio(),
          times.ours().energy(),
          times.theirs().energy());
    }
  }
}
