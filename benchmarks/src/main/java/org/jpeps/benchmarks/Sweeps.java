package org.jpeps.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jpeps.reports.internal.files.Json;

/**
 * A CTM sweep of the Heisenberg model with U(1), beside our dense one and YASTN's, on one thread
 * each.
 */
record Sweeps(Optional<Path> yastn, String python) {
  void print() throws IOException {
    Benchmarks.print(
        "| D, χ | U(1): s a sweep | dense | ratio | YASTN | ratio | MiB of tensors: U(1), dense | peak MiB: U(1), dense | e: U(1), dense |");
    Benchmarks.print("|---|---|---|---|---|---|---|---|---|");
    for (int[] size : new int[][] {{4, 32}, {6, 64}, {8, 96}}) {
      SweepBenchmark.Figures blocks = ours(size, "[Sz]");
      SweepBenchmark.Figures dense = ours(size, "[]");
      double peer = peer(size);
      Benchmarks.print(
          "| %d, %d | %.3g | %.3g | %.1f | %.3g | %.1f | %.0f, %.0f | %.0f, %.0f | %.8f, %.8f |",
          size[0],
          blocks.chi(),
          blocks.seconds(),
          dense.seconds(),
          dense.seconds() / blocks.seconds(),
          peer,
          peer / blocks.seconds(),
          blocks.tensorMegabytes(),
          dense.tensorMegabytes(),
          blocks.peakMegabytes(),
          dense.peakMegabytes(),
          blocks.energy(),
          dense.energy());
    }
    Benchmarks.print("");
  }

  private static SweepBenchmark.Figures ours(int[] size, String symmetry) throws IOException {
    String config =
        "model.type = heisenberg, state { D = %d, symmetry = %s }, environment.chi = %d"
            .formatted(size[0], symmetry, size[1]);
    return Json.read(
        Processes.lastLine(Processes.java(SweepBenchmark.class, config, "5")),
        SweepBenchmark.Figures.class);
  }

  private double peer(int[] size) throws IOException {
    return yastn.isEmpty()
        ? Double.NaN
        : Double.parseDouble(
            Processes.lastLine(
                Processes.python(
                    python,
                    "yastn_sweep.py",
                    1,
                    List.of(
                        yastn.get().toAbsolutePath().toString(),
                        String.valueOf(size[0]),
                        String.valueOf(size[1])))));
  }
}
