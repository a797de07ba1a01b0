package org.jpeps.benchmarks;

import com.google.common.math.Quantiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.model.InitialState;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.Step;
import org.jpeps.runtime.internal.config.Configuration;
import org.jpeps.runtime.internal.config.Experiment;
import org.jpeps.runtime.internal.io.Json;
import org.jpeps.runtime.internal.run.Runner;
import org.jpeps.runtime.internal.setup.Setup;
import org.jpeps.runtime.internal.wiring.Catalog;

/** Times the steps of one configuration in a process of its own, and prints the figures as JSON. */
public final class StepBenchmark {
  static final Map<Integer, Integer> CHI = Map.of(2, 20, 3, 30, 4, 40, 5, 50, 6, 70, 7, 70);
  private static final double TAU = 0.02;

  /**
   * One case's figures.
   *
   * @param seconds the median of a step
   * @param phases each phase's share of the time
   * @param gigaflops the rate of the contractions' arithmetic over the whole step
   * @param chi the smallest that the environment's links reached
   * @param peakMegabytes the resident memory after the first timed step and after the last
   */
  record Figures(
      double seconds,
      Map<String, Double> phases,
      double gigaflops,
      int chi,
      List<Double> peakMegabytes) {}

  private StepBenchmark() {}

  /**
   * Takes HOCON, threads, the least seconds to warm up and to measure for, and "true" for complex.
   */
  public static void main(String[] arguments) {
    String config =
        """
        model.type = heisenberg, lattice.cell = "2x2", environment.max-sweeps = 2
        state.initial.simple-update { tau = [0.1, 0.02], max-steps = 100}
        """
            + arguments[0];
    Experiment experiment =
        Experiment.plan(
            Configuration.ofText(config), Catalog.load(StepBenchmark.class.getClassLoader()));
    try (Runner runner = new Runner(experiment, Integer.parseInt(arguments[1]))) {
      Setup setup = runner.setups().get(0);
      // As in a run.
      System.out.println(
          Json.writeCompact(
              setup
                  .wiring()
                  .get(Workers.class)
                  .within(
                      () ->
                          measure(
                              setup,
                              Boolean.parseBoolean(arguments[3]),
                              Double.parseDouble(arguments[2])))));
    }
  }

  private static Figures measure(Setup setup, boolean complex, double duration) {
    Ipeps state = setup.wiring().get(InitialState.class).prepare(setup.hamiltonian());
    if (complex) {
      state =
          Ipeps.of(
              state.cell(),
              state.tensors().stream().map(tensor -> tensor.times(new Complex(0.6, 0.8))).toList());
    }
    Environment current = setup.update().start(state);
    int number = 1;
    for (long end = deadline(duration); number <= 2 || System.nanoTime() < end; number++) {
      current = step(setup, current, number);
    }

    PhaseTimer timer = setup.wiring().get(PhaseTimer.class);
    TensorAlgebra algebra = setup.wiring().get(TensorAlgebra.class);
    Map<String, Double> before = timer.seconds();
    long flops = algebra.flops();
    List<Double> seconds = new ArrayList<>();
    double firstPeak = 0;
    for (long end = deadline(duration); seconds.size() < 3 || System.nanoTime() < end; number++) {
      long start = System.nanoTime();
      current = step(setup, current, number);
      seconds.add((System.nanoTime() - start) * 1e-9);
      firstPeak = firstPeak == 0 ? peakMegabytes() : firstPeak;
    }
    double total = seconds.stream().mapToDouble(Double::doubleValue).sum();
    Map<String, Double> phases = new TreeMap<>();
    timer
        .seconds()
        .forEach(
            (phase, time) -> phases.put(phase, (time - before.getOrDefault(phase, 0.0)) / total));
    phases.values().removeIf(share -> share == 0);
    int chi =
        current.frame(new Patch(0, Direction.EAST, 2, 1)).edges().stream()
            .mapToInt(edge -> edge.dimension(0))
            .min()
            .orElseThrow();
    return new Figures(
        Quantiles.median().compute(seconds),
        phases,
        (algebra.flops() - flops) * 1e-9 / total,
        chi,
        List.of(firstPeak, peakMegabytes()));
  }

  private static Environment step(Setup setup, Environment current, int number) {
    return setup.update().step(current, new Step(setup.hamiltonian(), Complex.of(-TAU), 2, number));
  }

  private static long deadline(double seconds) {
    return System.nanoTime() + (long) (seconds * 1e9);
  }

  /** Linux's high-water mark of resident memory; 0 on other systems. */
  static double peakMegabytes() {
    try (Stream<String> lines = Files.lines(Path.of("/proc/self/status"))) {
      return lines
          .filter(line -> line.startsWith("VmHWM"))
          .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / 1024)
          .sum();
    } catch (IOException e) {
      return 0;
    }
  }

  /** One case, in a process of its own. */
  static Figures inProcess(int d, String variant, int threads, double seconds) throws IOException {
    boolean complex = variant.equals("complex");
    String config =
        "state.D = "
            + d
            + ", environment.chi = "
            + CHI.getOrDefault(d, 10 * d)
            + "\n"
            + (complex ? "" : variant);
    ProcessBuilder child =
        Processes.java(
            StepBenchmark.class,
            config,
            String.valueOf(threads),
            String.valueOf(seconds),
            String.valueOf(complex));
    return Json.read(Processes.lastLine(child), Figures.class);
  }
}
