package org.jpeps.benchmarks;

import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jpeps.launcher.Result;
import org.jpeps.launcher.internal.folder.RunFolder;
import org.jpeps.runtime.internal.io.Json;

/** Whole commands and single steps, beside those of an earlier release. */
record Commands(Optional<Path> release, Optional<Path> states) {
  private static final String SIMPLE =
      "model.type = heisenberg, update.type = simple, state.D = %d, environment.chi = %d";

  /** The two sides take turns so often, and the median counts: the host's speed wanders. */
  private static final int ROUNDS = 3;

  @FunctionalInterface
  private interface Side<T> {
    T measured() throws IOException;
  }

  void print() throws IOException {
    Tables.print(
        "%n| work | seconds | earlier release | ratio | e | its e |%n|---|---|---|---|---|---|");
    // The first run may build, and unpacks the native library.
    run(own(), SIMPLE.formatted(2, 20));
    if (release.isPresent()) {
      run(release.get().resolve("jpeps").toString(), SIMPLE.formatted(2, 20));
    }
    for (int[] size : new int[][] {{2, 20}, {4, 40}, {8, 32}}) {
      compare(
          "simple update at (%d, %d)".formatted(size[0], size[1]),
          SIMPLE.formatted(size[0], size[1]));
    }
    if (states.isPresent()) {
      compare("measuring j1j2-0.1-D4.json at χ = 64", published("j1j2-0.1-D4.json", 0.1, 64));
    }
    for (String step :
        List.of(
            "state.D = 4, environment.chi = 32, model.J2 = 0.5",
            "state.D = 4, environment.chi = 40",
            "state.D = 5, environment.chi = 50")) {
      List<Side<Double>> sides = new ArrayList<>();
      sides.add(() -> step(System.getProperty("java.class.path"), step));
      release.ifPresent(checkout -> sides.add(() -> step(classPath(checkout), step)));
      List<Double> seconds = medians(sides, Double::doubleValue);
      double ours = seconds.get(0);
      double theirs = release.isPresent() ? seconds.get(1) : Double.NaN;
      Tables.print(
          "| a fast-full step: %s | %.3g | %.3g | %.2f | | |", step, ours, theirs, theirs / ours);
    }

    Tables.print(
        "%n| measuring at (4, 32) | ctm, seconds | vumps | ratio | e: ctm, vumps |%n|---|---|---|---|---|");
    schemes("simple update", SIMPLE.formatted(4, 32));
    if (states.isPresent()) {
      schemes("heisenberg-D4.json", published("heisenberg-D4.json", 0, 32));
    }
  }

  private String published(String file, double secondCoupling, int chi) {
    return "model { type = heisenberg, J2 = %s }, evolution.steps = 0, environment.chi = %d, state { D = 4, initial { type = file, rotate-sublattice = true, path = %s } }"
        .formatted(
            secondCoupling,
            chi,
            ConfigUtil.quoteString(states.orElseThrow().resolve(file).toAbsolutePath().toString()));
  }

  private void compare(String name, String config) throws IOException {
    List<Side<Timed>> sides = new ArrayList<>();
    sides.add(() -> run(own(), config));
    release.ifPresent(
        checkout -> sides.add(() -> run(checkout.resolve("jpeps").toString(), config)));
    List<Timed> found = medians(sides, Timed::seconds);
    Timed ours = found.get(0);
    Optional<Timed> theirs = found.stream().skip(1).findFirst();
    double seconds = theirs.map(Timed::seconds).orElse(Double.NaN);
    Tables.print(
        "| %s | %.1f | %.1f | %.2f | %.10f | %.10f |",
        name,
        ours.seconds(),
        seconds,
        seconds / ours.seconds(),
        ours.result().energyPerSite(),
        theirs.map(timed -> timed.result().energyPerSite()).orElse(Double.NaN));
  }

  /** For each side, the round that took its median time. */
  private static <T> List<T> medians(List<Side<T>> sides, ToDoubleFunction<T> seconds)
      throws IOException {
    List<List<T>> rounds = sides.stream().<List<T>>map(any -> new ArrayList<>()).toList();
    for (int turn = 0; turn < ROUNDS * sides.size(); turn++) {
      rounds.get(turn % sides.size()).add(sides.get(turn % sides.size()).measured());
    }
    return rounds.stream()
        .map(
            own ->
                own.stream().sorted(Comparator.comparingDouble(seconds)).toList().get(ROUNDS / 2))
        .toList();
  }

  private static void schemes(String name, String config) throws IOException {

    ToDoubleFunction<Result> seconds =
        result -> result.timing().phases().getOrDefault("measurement", Double.NaN);
    List<Result> found =
        medians(
            List.of(
                () -> run(own(), config).result(),
                () -> run(own(), config + ", environment.type = vumps").result()),
            seconds);
    Result ctm = found.get(0);
    Result vumps = found.get(1);
    Tables.print(
        "| %s | %.2f | %.2f | %.2f | %.10f, %.10f |",
        name,
        seconds.applyAsDouble(ctm),
        seconds.applyAsDouble(vumps),
        seconds.applyAsDouble(vumps) / seconds.applyAsDouble(ctm),
        ctm.energyPerSite(),
        vumps.energyPerSite());
  }

  private record Timed(double seconds, Result result) {}

  private static String own() {
    return System.getProperty("jpeps.command");
  }

  private static Timed run(String command, String config) throws IOException {
    Path folder = Files.createTempDirectory("jpeps-benchmark");
    Path file = Files.writeString(folder.resolve("run.conf"), config);
    long start = System.nanoTime();
    Processes.lastLine(
        new ProcessBuilder(command, "run", file.toString(), "--out", folder.toString()));
    return new Timed(
        (System.nanoTime() - start) * 1e-9, new RunFolder(folder).result().orElseThrow());
  }

  /** That of a checkout's benchmarks, which its own script builds. */
  private static String classPath(Path checkout) throws IOException {
    Processes.lastLine(new ProcessBuilder(checkout.resolve("benchmarks/run").toString(), "--help"));
    Path built = checkout.resolve("benchmarks/target").toAbsolutePath();
    return built.resolve("classes") + ":" + Files.readString(built.resolve("classpath")).strip();
  }

  private static double step(String classPath, String config) throws IOException {
    ProcessBuilder child =
        Processes.java(
            classPath,
            StepBenchmark.class,
            config,
            String.valueOf(Runtime.getRuntime().availableProcessors()),
            "6",
            "false");
    return Json.read(Processes.lastLine(child), StepBenchmark.Figures.class).seconds();
  }
}
