package org.jpeps.benchmarks;

import static org.jpeps.benchmarks.Tables.print;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Runs every benchmark in turn, and prints Markdown tables. */
@Command(name = "benchmarks/run", mixinStandardHelpOptions = true)
public final class Benchmarks implements Callable<Integer> {
  private static final int THREADS = Runtime.getRuntime().availableProcessors();

  @CommandLine.Option(
      names = "--ace-tn",
      paramLabel = "PATH",
      description = "A checkout of Ace-TN, to time beside jPEPS up to D = 6.")
  private @Nullable Path aceTn;

  @CommandLine.Option(
      names = "--peps-torch",
      paramLabel = "PATH",
      description = "A checkout of peps-torch, to time beside the variational update.")
  private @Nullable Path pepsTorch;

  @CommandLine.Option(names = "--gradients-only", description = "Time only the variational update.")
  private boolean gradientsOnly;

  @CommandLine.Option(
      names = "--yastn",
      paramLabel = "PATH",
      description = "A checkout of YASTN, to time beside the sweeps with charges.")
  private @Nullable Path yastn;

  @CommandLine.Option(names = "--sweeps-only", description = "Time only the sweeps with charges.")
  private boolean sweepsOnly;

  @CommandLine.Option(
      names = "--release",
      paramLabel = "PATH",
      description =
          "A checkout of an earlier jPEPS, to time beside whole commands and steps. It gets the same kernels.")
  private @Nullable Path release;

  @CommandLine.Option(
      names = "--states",
      paramLabel = "PATH",
      description = "A folder with Hasik's state j1j2-0.1-D4.json.")
  private @Nullable Path states;

  @CommandLine.Option(
      names = "--collection",
      paramLabel = "PATH",
      description = "A checkout of jurajHasik/j1j2_ipeps_states, whose states are measured.")
  private @Nullable Path collection;

  @CommandLine.Option(
      names = "--command",
      paramLabel = "PATH",
      description =
          "The jpeps script to time, such as an unpacked archive's. Default: this clone's.")
  private Path command = Path.of(System.getProperty("jpeps.command"));

  @CommandLine.Option(
      names = "--rows",
      paramLabel = "REGEX",
      description = "Time only the commands whose names hold this.")
  private Pattern rows = Pattern.compile("");

  @CommandLine.Option(
      names = "--rounds",
      description = "How often each command is timed. Default: 3.")
  private int rounds = 3;

  @CommandLine.Option(
      names = "--commands-only",
      description = "Time only whole commands, and the steps beside an earlier release.")
  private boolean commandsOnly;

  @CommandLine.Option(
      names = "--python",
      description = "The Python that has PyTorch. Default: python3.")
  private String python = "python3";

  @CommandLine.Option(
      names = "--sizes",
      split = ",",
      description = "Bond dimensions. Default: 2,3,4,5,6,7.")
  private List<Integer> sizes = List.of(2, 3, 4, 5, 6, 7);

  @CommandLine.Option(
      names = "--steps-only",
      description = "Leave out the scaling and the whole commands.")
  private boolean stepsOnly;

  @CommandLine.Option(
      names = "--kernels",
      description = "Run only the JMH benchmarks of single operations.")
  private boolean kernels;

  /** Whether Ace-TN's single thread is still worth trying: not once it has clearly lost. */
  private boolean tryOneThread = true;

  private Benchmarks() {}

  /** Runs the benchmarks that the arguments select. */
  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Benchmarks()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    if (kernels) {
      org.openjdk.jmh.Main.main(new String[0]);
      return 0;
    }
    double dgemm = Dgemm.gigaflops(THREADS);
    print("Java %s, %d threads, dgemm %.0f GFLOP/s%n", Runtime.version(), THREADS, dgemm);
    print("OpenBLAS kernels: %s", Dgemm.backend().kernels().orElse("unknown"));
    if (Stream.of(aceTn, pepsTorch, yastn).anyMatch(Objects::nonNull)) {
      print(
          "Those of the peers: %s%n",
          Processes.lastLine(Processes.python(python, "kernels.py", 1, List.of())));
    }
    Commands commands =
        new Commands(
            new SideBySide(command, Optional.ofNullable(release), rounds),
            Optional.ofNullable(states),
            Optional.ofNullable(collection),
            rows);
    if (commandsOnly) {
      commands.print();
      return 0;
    }
    if (!stepsOnly && !gradientsOnly) {
      new Sweeps(Optional.ofNullable(yastn), python).print();
    }
    if (!stepsOnly && !sweepsOnly) {
      new Descents(Optional.ofNullable(pepsTorch), python).print();
      Spectra.print();
    }
    if (gradientsOnly || sweepsOnly) {
      return 0;
    }
    print(
        "| D, χ | s a step | moves, norm, fit | GFLOP/s | of dgemm | peak MiB | Ace-TN s (threads, χ) | ratio |");
    print("|---|---|---|---|---|---|---|---|");
    for (int d : sizes) {
      StepBenchmark.Figures ours = StepBenchmark.inProcess(d, "", THREADS, d <= 3 ? 8 : 4);
      String shares =
          Stream.of("moves", "norm", "fit")
              .map(phase -> Math.round(100 * ours.phases().getOrDefault(phase, 0.0)) + "%")
              .collect(Collectors.joining(", "));
      print(
          "| %d, %d | %.3g | %s | %.0f | %.0f%% | %.0f | %s |",
          d,
          ours.chi(),
          ours.seconds(),
          shares,
          ours.gigaflops(),
          100 * ours.gigaflops() / dgemm,
          ours.peakMegabytes().get(1),
          peer(d, ours.seconds()));
    }
    if (!stepsOnly) {
      scaling(dgemm);
      commands.print();
    }
    return 0;
  }

  private void scaling(double dgemm) throws IOException {
    double base = StepBenchmark.inProcess(4, "", THREADS, 4).seconds();
    print("%n| comparison | ratio |%n|---|---|");
    print(
        "| one thread against %d, D = 5 | %.2f |",
        THREADS,
        StepBenchmark.inProcess(5, "", 1, 4).seconds()
            / StepBenchmark.inProcess(5, "", THREADS, 4).seconds());
    print(
        "| 4×4 cell against 2×2, D = 4 | %.2f |",
        StepBenchmark.inProcess(4, "lattice.cell = \"4x4\"", THREADS, 4).seconds() / base);
    print(
        "| complex against real, D = 4 | %.2f |",
        StepBenchmark.inProcess(4, "complex", THREADS, 4).seconds() / base);
    print(
        "| checkerboard step at D = 4, in GFLOP of dgemm | %.0f |",
        StepBenchmark.inProcess(4, "lattice.cell = checkerboard", THREADS, 4).seconds() * dgemm);
    List<Double> peaks = StepBenchmark.inProcess(3, "", THREADS, 20).peakMegabytes();
    print(
        "| peak memory after 40 s of steps against 20 s, D = 3 | %.2f |",
        peaks.get(1) / peaks.get(0));
  }

  /** The last two cells of a row: Ace-TN at its best number of threads, and the ratio. */
  private String peer(int d, double ours) throws IOException {
    if (aceTn == null || d > 6) {
      return " | ";
    }
    TreeMap<Double, String> bySeconds = new TreeMap<>();
    for (int threads : tryOneThread ? new TreeSet<>(List.of(1, THREADS)) : Set.of(THREADS)) {
      ProcessBuilder child =
          Processes.python(
              python,
              "ace_tn_step.py",
              threads,
              List.of(
                  aceTn.toString(),
                  String.valueOf(d),
                  String.valueOf(StepBenchmark.CHI.get(d)),
                  d <= 3 ? "4" : "1",
                  d <= 3 ? "16" : "3"));
      List<String> figures = Splitter.on(' ').splitToList(Processes.lastLine(child));
      bySeconds.put(Double.parseDouble(figures.get(0)), threads + ", " + figures.get(1));
    }
    double best = bySeconds.firstKey();
    tryOneThread &=
        bySeconds.firstEntry().getValue().startsWith("1,") || bySeconds.lastKey() < 1.3 * best;
    return String.format(
        Locale.ROOT, "%.3g (%s) | %.1f", best, bySeconds.firstEntry().getValue(), best / ours);
  }
}
