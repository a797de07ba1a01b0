package org.jpeps.benchmarks;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import org.jpeps.launcher.Jpeps;
import org.jpeps.launcher.Outcome;
import org.jpeps.runtime.internal.hdf5.StateFile;

/** A structure factor beside a gradient of the same state, on one thread. */
final class Spectra {
  private static final String STATE =
      "model.type = heisenberg, state.D = 3, environment.chi = 24\n";

  private Spectra() {}

  static void print() throws IOException {
    Outcome optimised =
        new Jpeps().withThreads(1).run(STATE + "update.type = variational, evolution.steps = 16");
    Path file = Files.createTempDirectory("jpeps-benchmark").resolve(StateFile.NAME);
    StateFile.write(file, optimised.state());
    String stored =
        STATE
            + "evolution.steps = 0, state.initial { type = file, path = %s }\n"
                .formatted(ConfigUtil.quoteString(file.toString()));
    String factor = stored + "measure.structure-factor { op = [\"Sx Sx\"], q = %s }";

    double plain = seconds(stored);
    double one = seconds(factor.formatted("[[0.3, 0.7]]"));
    double five =
        seconds(factor.formatted("[[0.3, 0.7], [0.9, 1], [0.5, 0], [0.1, 0.1], [0.5, 0.4]]"));
    Tables.print(
        "%nAt (3, 24): a gradient %.2f s; S(q) at the first wave vector %.2f s, and at each further one %.2f s",
        requireNonNull(optimised.result().timing().secondsPerGradient()),
        one - plain,
        (five - one) / 4);
  }

  /** The shorter of two runs, since the first has code to compile. */
  private static double seconds(String config) {
    return DoubleStream.generate(
            () -> new Jpeps().withThreads(1).run(config).result().timing().totalSeconds())
        .limit(2)
        .min()
        .orElseThrow();
  }
}
