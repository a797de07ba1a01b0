package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jpeps.launcher.internal.files.RunFolder;
import org.jpeps.launcher.internal.report.Summary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Folders as release 0.1.0 wrote them, which every later one must open. They are never written
 * again. Both hold the Ising quench to h = 0, in which ⟨X⟩ = cos⁴(2Jt).
 */
class ReleasedFoldersTest {
  @TempDir Path folder;

  private Cli copyOf(String name) throws IOException {
    Cli cli = new Cli(folder);
    Path source = Path.of("src/test/folders/0.1.0", name);
    try (Stream<Path> files = Files.walk(source)) {
      for (Path file : files.toList()) {
        Files.copy(file, cli.out().resolve(source.relativize(file).toString()));
      }
    }
    return cli;
  }

  private static Cli.Ended runAgain(Cli cli, String... overrides) {
    Stream<Object> words = Stream.of("run", cli.out().resolve("config.conf"), "--out", cli.out());
    return cli.execute(Stream.concat(words, Stream.of(overrides)).toArray());
  }

  private static void assertExact(double x, double coupling, double time) {
    assertThat(x).isCloseTo(Math.pow(Math.cos(2 * coupling * time), 4), within(1e-6));
  }

  @Test
  void anInterruptedRunGoesOnWithItsHistory() throws IOException {
    Cli cli = copyOf("interrupted");
    assertThat(runAgain(cli).err()).contains("resuming stage 2 after step");
    RunFolder finished = new RunFolder(cli.out());
    assertThat(finished.result().orElseThrow().stages()).hasSize(2);
    assertThat(finished.history())
        .hasSize(3 + 21)
        .allSatisfy(row -> assertExact(row.columns().get("X"), 1, row.time()));
  }

  @Test
  void aFinishedSweepIsKeptAndExtended() throws IOException {
    Cli cli = copyOf("sweep");
    assertThat(runAgain(cli, "sweep.model.J=[1, 2]").err())
        .contains("J=2: running")
        .doesNotContain("J=1: running");
    List<Summary.Row> rows = Summary.read(cli.out()).orElseThrow().rows();
    for (int coupling = 1; coupling <= 2; coupling++) {
      assertExact(
          rows.get(coupling - 1).result().orElseThrow().observables().get("X"), coupling, 0.1);
    }
  }

  @Test
  void aResultOfALaterFormatIsRefusedAndLeftAlone() throws IOException {
    Cli cli = copyOf("sweep/model.J=1");
    String later = cli.read("result.json").replace("\"format\" : 1", "\"format\" : 99");
    Files.writeString(cli.out().resolve("result.json"), later);
    Cli.Ended ended = runAgain(cli);
    assertThat(ended.exit()).isEqualTo(2);
    assertThat(ended.err()).contains("result.json has format version 99");
    assertThat(cli.read("result.json")).isEqualTo(later);
  }
}
