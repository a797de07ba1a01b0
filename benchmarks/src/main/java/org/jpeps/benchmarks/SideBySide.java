package org.jpeps.benchmarks;

import com.google.common.collect.Lists;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jpeps.launcher.Result;
import org.jpeps.launcher.internal.folder.RunFolder;
import org.jpeps.runtime.internal.io.Json;

/**
 * Times the same work by two versions of jPEPS. They take turns, and the median of the rounds
 * counts, since a shared host's speed wanders.
 *
 * @param command our start script, of a clone or of an unpacked archive
 * @param release a checkout of the other version
 */
record SideBySide(Path command, Optional<Path> release, int rounds) {
  /** The wall time of some work, and the energy that it gave if it has one. */
  record Timed(double seconds, double energy) {}

  record Times(Timed ours, Timed theirs) {
    double ratio() {
      return theirs.seconds() / ours.seconds();
    }
  }

  @FunctionalInterface
  interface Side {
    Timed measured() throws IOException;
  }

  /** {@code jpeps run}, with a configuration for each version. */
  Times runs(String ours, String theirs) throws IOException {
    return inTurns(
        () -> run(command, ours),
        release.map(checkout -> () -> run(checkout.resolve("jpeps"), theirs)));
  }

  /** Any other command. */
  Times commands(String... words) throws IOException {
    return inTurns(
        () -> new Timed(seconds(command, words), Double.NaN),
        release.map(
            checkout -> () -> new Timed(seconds(checkout.resolve("jpeps"), words), Double.NaN)));
  }

  /** One step of the fast full update, once the JVM is warm. */
  Times steps(String config) throws IOException {
    return inTurns(
        () -> step(System.getProperty("java.class.path"), config),
        release.map(checkout -> () -> step(classPath(checkout), config)));
  }

  Times inTurns(Side ours, Optional<Side> theirs) throws IOException {
    List<Timed> own = new ArrayList<>();
    List<Timed> other = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      own.add(ours.measured());
      other.add(theirs.isPresent() ? theirs.get().measured() : new Timed(Double.NaN, Double.NaN));
    }
    return new Times(median(own), median(other));
  }

  private static Timed median(List<Timed> all) {
    return all.stream()
        .sorted(Comparator.comparingDouble(Timed::seconds))
        .toList()
        .get(all.size() / 2);
  }

  /** Its energy is the extrapolated one if an accuracy was asked for. */
  static Timed run(Path script, String config) throws IOException {
    Path folder = Files.createTempDirectory("jpeps-benchmark");
    Path file = Files.writeString(folder.resolve("run.conf"), config);
    double seconds = seconds(script, "run", file.toString(), "--out", folder.toString());
    Result result = new RunFolder(folder).result().orElseThrow();
    MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    return new Timed(
        seconds,
        Optional.ofNullable(result.extrapolated())
            .filter(any -> config.contains("measure.accuracy"))
            .map(Result.Extrapolated::energyPerSite)
            .orElse(result.energyPerSite()));
  }

  private static double seconds(Path script, String... words) throws IOException {
    long start = System.nanoTime();
    Processes.lastLine(new ProcessBuilder(Lists.asList(script.toString(), words)));
    return (System.nanoTime() - start) * 1e-9;
  }

  /** That of a checkout's benchmarks, which its own script builds. */
  private static String classPath(Path checkout) throws IOException {
    Path built = checkout.resolve("benchmarks/target").toAbsolutePath();
    if (!Files.exists(built.resolve("classpath"))) {
      Processes.lastLine(
          new ProcessBuilder(checkout.resolve("benchmarks/run").toString(), "--help"));
    }
    return built.resolve("classes") + ":" + Files.readString(built.resolve("classpath")).strip();
  }

  private static Timed step(String classPath, String config) throws IOException {
    ProcessBuilder child =
        Processes.java(
            classPath,
            StepBenchmark.class,
            config,
            String.valueOf(Runtime.getRuntime().availableProcessors()),
            "6",
            "false");
    return new Timed(
        Json.read(Processes.lastLine(child), StepBenchmark.Figures.class).seconds(), Double.NaN);
  }
}
