package org.jpeps.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jpeps.runtime.internal.io.Json;

/** A CTM sweep with charges, beside our dense one and YASTN's, on one thread each. */
record Sweeps(Optional<Path> yastn, String python) {
  void print() throws IOException {
    Tables.print(
        "| D, χ | U(1): s a sweep | dense | ratio | YASTN | ratio | MiB of tensors: U(1), dense | peak MiB: U(1), dense | e: U(1), dense |");
    Tables.print("|---|---|---|---|---|---|---|---|---|");
    for (int[] size : new int[][] {{4, 32}, {6, 64}, {8, 96}}) {
      SweepBenchmark.Figures blocks = ours(size, "model.type = heisenberg, state.symmetry = [Sz]");
      SweepBenchmark.Figures dense = ours(size, "model.type = heisenberg");
      double peer = peer(size, "heisenberg");
      Tables.print(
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
    int[] size = {8, 64};
    SweepBenchmark.Figures hubbard =
        ours(size, "model { type = hubbard, U = 8 }, state { filling = 1, symmetry = [n, Sz] }");
    double peer = peer(size, "hubbard");
    Tables.print(
        "%nHubbard with U(1)×U(1) at 8, %d: %.3g s a sweep, YASTN %.3g s, ratio %.1f; e = %.6f",
        hubbard.chi(), hubbard.seconds(), peer, peer / hubbard.seconds(), hubbard.energy());
    List<Double> peaks = StepBenchmark.inProcess(4, "state.symmetry = [Sz]", 1, 20).peakMegabytes();
    Tables.print(
        "Peak memory after 40 s of fast-full steps with U(1) against 20 s, D = 4: %.2f%n",
        peaks.get(1) / peaks.get(0));
  }

  private static SweepBenchmark.Figures ours(int[] size, String model) throws IOException {
    String config = "%s, state.D = %d, environment.chi = %d".formatted(model, size[0], size[1]);
    return Json.read(
        Processes.lastLine(Processes.java(SweepBenchmark.class, config, "5")),
        SweepBenchmark.Figures.class);
  }

  private double peer(int[] size, String model) throws IOException {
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
                        model,
                        String.valueOf(size[0]),
                        String.valueOf(size[1])))));
  }
}
