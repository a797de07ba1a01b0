package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.launcher.internal.folder.NotebookFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Short inputs that ask for very much. Cost is counted in bytes, which no machine changes. */
class LimitsTest {
  private static final String SMALL = "model.type = heisenberg, state.D = 2\n";

  /** One real matrix on two tensors of 64 states. */
  private static final long PAIR_MATRIX = 8L * 4096 * 4096;

  @TempDir Path folder;

  /** With the bytes that it allocated. On one thread a check does all its work in its caller's. */
  private record Checked(Cli.Ended ended, long bytes) {}

  private Checked check(String config) {
    Cli cli = new Cli(folder);
    Path file = cli.write("test.conf", config);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    Cli.Ended ended = cli.execute("check", file, "--threads", 1);
    return new Checked(ended, threads.getCurrentThreadAllocatedBytes() - before);
  }

  private static String stages(int count) {
    return "stages = [" + "{ evolution.steps = 1 },".repeat(count) + "]\n";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "model { type = hubbard, U = 4 }, lattice.type = kagome",
        "model { type = heisenberg, spin = 3/2 }, lattice.type = kagome",
        "model { type = heisenberg, spin = 7/2, J2 = 0.2 }, lattice.type = honeycomb"
      })
  void aCheckMakesNoMatrixOnTwoLargeTensors(String model) {
    Checked checked = check("state.D = 2, update.type = simple\n" + model);

    assertThat(checked.ended().out() + checked.ended().err()).contains("memory");
    // There are four or more such matrices, and making one takes several copies.
    assertThat(checked.bytes()).isLessThan(8 * PAIR_MATRIX);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'sites': [%s]}",
        "{'coeffs': ['0 1'], 'elem_tensors': [%s]}",
        "{'coeffs': [%s], 'elem_tensors': [{'dims': [2, 50, 50, 50, 50], 'entries': []}]}"
      })
  void aFileThatDeclaresTooMuchIsRefusedBeforeAnyTensorIsMade(String form) {
    String tensors =
        IntStream.range(0, 64)
            .mapToObj(
                "{'siteId': %d, 'dims': [2, 50, 50, 50, 50], 'entries': ['0 0 0 0 0 1']}"
                    ::formatted)
            .collect(Collectors.joining(","));
    new Cli(folder).write("state.json", form.formatted(tensors).replace('\'', '"'));
    Checked checked = check(SMALL + "state.initial { type = file, path = state.json }");

    assertThat(checked.ended().exit()).isEqualTo(2);
    assertThat(checked.ended().err()).contains("state.json", "exceeds the limit");
    assertThat(checked.bytes()).isLessThan(8L * 2 * 50 * 50 * 50 * 50);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          measure.structure-factor { q = grid, points = 1000 } | 1000000 wave vectors exceed the limit of 16384
          measure.excitations.q = [VECTORS]                    | 20000 wave vectors exceed the limit of 16384
          MANY                                                 | 20000 stages exceed the limit of 1000
          sweep { model.J = NUMBERS, model.hz = NUMBERS }, FEW | exceed the limit of 100000 stages in all
          """)
  void tooManyAreRefusedWithTheLimit(String config, String reason) {
    Cli.Ended ended =
        check(
                SMALL
                    + config
                        .replace("VECTORS", "[1, 0],".repeat(20_000))
                        .replace("NUMBERS", IntStream.range(1, 100).boxed().toList().toString())
                        .replace("MANY", stages(20_000))
                        .replace("FEW", stages(20)))
            .ended();

    assertThat(ended.exit()).isEqualTo(2);
    assertThat(ended.err()).contains(reason);
  }

  @Test
  @Tag("slow")
  void stagesCostInProportion() {
    String cheap = SMALL + "state.initial { type = product, direction = z }\n";
    long few = check(cheap + stages(100)).bytes();
    Checked many = check(cheap + stages(1000));

    assertThat(many.ended().exit()).isZero();
    assertThat(many.bytes()).isLessThan(12 * few);
  }

  @Test
  void finishedWaveVectorsAreWrittenInProportionAndFewAreLost() throws IOException {
    Path file = folder.resolve(NotebookFile.NAME);
    Ipeps state = Ipeps.product(UnitCell.rectangle(1, 1), List.of(Tensor.identity(1)));
    NotebookFile notebook = new NotebookFile(file, state, () -> {});
    long written = 0;
    long size = 0;
    for (int piece = 0; piece < 2000; piece++) {
      notebook.kept("piece " + piece, () -> List.of(1.0));
      written += Files.size(file) == size ? 0 : Files.size(file);
      size = Files.size(file);
    }
    NotebookFile resumed = new NotebookFile(file, state, () -> {});

    assertThat(written).isLessThan(30 * size);
    assertThat(resumed.kept("piece 1870", () -> List.of(2.0))).containsExactly(1.0);
  }
}
