package org.jpeps.benchmarks;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The variational update beside peps-torch's, on one thread each. */
record Descents(Optional<Path> pepsTorch, String python) {
  /**
   * One comparison.
   *
   * @param peerSeconds how long the peer may run
   */
  private record Case(String scheme, int d, int chi, double target, int peerSeconds) {}

  private static final List<Case> CASES =
      List.of(
          new Case("ctm", 2, 16, -0.6624, 400),
          new Case("c4v", 3, 32, -0.6675, 60),
          new Case("ctm", 3, 32, -0.6678, 60));

  void print() throws IOException {
    Tables.print(
        "| scheme, D, χ | target | s a gradient | s to the target, cold | warm | peak MiB | peps-torch: s a gradient | s to the target | peak MiB | ratios: gradient, cold, warm |");
    Tables.print("|---|---|---|---|---|---|---|---|---|---|");
    for (Case each : CASES) {
      DescentBenchmark.Figures cold = ours(each, 1);
      DescentBenchmark.Figures warm = ours(each, each.d() == 2 ? 4 : 2);
      DescentBenchmark.Figures peer = peer(each);
      Tables.print(
          "| %s, %d, %d | %s | %.3g | %.3g | %.3g | %.0f | %.3g | %.3g | %.0f | %.1f, %.1f, %.1f |",
          each.scheme(),
          each.d(),
          each.chi(),
          each.target(),
          warm.perGradient(),
          cold.toTarget(),
          warm.toTarget(),
          warm.peakMegabytes(),
          peer.perGradient(),
          peer.toTarget(),
          peer.peakMegabytes(),
          peer.perGradient() / warm.perGradient(),
          peer.toTarget() / cold.toTarget(),
          peer.toTarget() / warm.toTarget());
    }
    Tables.print("");
  }

  private static DescentBenchmark.Figures ours(Case each, int runs) throws IOException {
    String config =
        "state.D = %d, environment { type = %s, chi = %d }"
            .formatted(each.d(), each.scheme(), each.chi());
    return figures(
        Processes.java(
            DescentBenchmark.class, config, String.valueOf(each.target()), String.valueOf(runs)));
  }

  private DescentBenchmark.Figures peer(Case each) throws IOException {
    if (pepsTorch.isEmpty()) {
      return new DescentBenchmark.Figures(Double.NaN, Double.NaN, Double.NaN);
    }
    boolean symmetric = each.scheme().equals("c4v");
    List<String> arguments =
        Lists.newArrayList(
            pepsTorch.get().toAbsolutePath().toString(),
            symmetric ? "optim_j1j2_c4v.py" : "optim_j1j2.py",
            String.valueOf(each.target()),
            String.valueOf(each.peerSeconds()),
            "--bond_dim=" + each.d(),
            "--chi=" + each.chi());
    if (!symmetric && each.d() > 2) {
      // Without this it keeps every sweep, in over 20 GB.
      arguments.add("--CTMARGS_fwd_checkpoint_move");
    }
    return figures(
        Processes.python(python, "peps_torch_descent.py", 1, arguments)
            .directory(Files.createTempDirectory("jpeps-benchmark").toFile()));
  }

  private static DescentBenchmark.Figures figures(ProcessBuilder child) throws IOException {
    double[] numbers =
        Splitter.on(' ')
            .splitToStream(Processes.lastLine(child))
            .mapToDouble(Double::parseDouble)
            .toArray();
    return new DescentBenchmark.Figures(numbers[0], numbers[1], numbers[2]);
  }
}
