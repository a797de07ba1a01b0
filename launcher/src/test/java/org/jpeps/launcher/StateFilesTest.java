package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jpeps.api.BadInputException;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.launcher.internal.files.StateFile;
import org.jpeps.launcher.internal.states.StoredStates;
import org.jpeps.testkit.Contract;
import org.jpeps.testkit.Generators;
import org.jpeps.testkit.KnownCases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StateFilesTest {
  private static final String MEASURE =
      "model.type = heisenberg, evolution.steps = 0, environment.chi = 24, state { D = 2, initial.type = file }\n";

  @TempDir Path folder;

  private static Ipeps irregular(UnitCell cell) {
    return Generators.state(
        new SplittableRandom(7), cell, true, 0.3, link -> link.site() == 1 ? 1 : 2);
  }

  private Path stored(Ipeps state) {
    Path file = folder.resolve("stored.h5");
    StateFile.write(file, state);
    return file;
  }

  private static Outcome measure(Path file, String more) {
    return new Jpeps()
        .run(
            MEASURE
                + "state.initial.path = "
                + ConfigUtil.quoteString(file.toString())
                + "\n"
                + more);
  }

  private static void assertSameTensors(Ipeps actual, Ipeps expected) {
    assertThat(actual.cell()).isEqualTo(expected.cell());
    expected
        .cell()
        .sites()
        .forEach(site -> Contract.assertClose(actual.tensor(site), expected.tensor(site), 0));
  }

  @Test
  void bothFormatsKeepEveryBit() {
    Ipeps state =
        irregular(
            UnitCell.pattern(
                List.of(
                    List.of("α", "b\"", "C"), List.of("b\"", "C", "α"), List.of("C", "α", "b\""))));
    assertSameTensors(StateFile.read(stored(state)), state);
    assertThat(new Cli(folder).execute("export", stored(state), folder.resolve("out.json")).exit())
        .isZero();
    assertSameTensors(StoredStates.read(folder.resolve("out.json"), Optional.empty()), state);
  }

  /** The fixture is the h = 0 Ising model at β = 0.3, by the simple update. It must always open. */
  @Test
  void aFileOfVersionOneOpensWhole() throws URISyntaxException {
    Path file = Path.of(getClass().getResource("/state-version-1.h5").toURI());
    Ipeps state = StateFile.read(file);
    assertThat(state.ancilla()).isEqualTo(2);
    assertThat(state.cell()).isEqualTo(UnitCell.checkerboard());
    assertThat(state.weights()).hasSize(4);
    assertThat(measure(file, "model.type = ising").result().energyPerSite())
        .isCloseTo(-2 * KnownCases.onsagerCorrelation(0.3), within(1e-8));
  }

  @Test
  void aStateIsPaddedOrTiledWithItsEnergyUnchangedOrElseRefused() {
    Path file = stored(irregular(UnitCell.rectangle(3, 2)));
    double energy = measure(file, "").result().energyPerSite();
    Outcome padded = measure(file, "state.D = 3");
    assertThat(padded.state().tensor(1).shape()).containsExactly(2, 3, 3, 3, 3);
    assertThat(padded.result().energyPerSite()).isCloseTo(energy, within(1e-9));
    assertThat(measure(file, "lattice.cell = \"6x2\"").result().energyPerSite())
        .isCloseTo(energy, within(1e-9));
    assertThatThrownBy(() -> measure(file, "lattice.cell = \"2x3\""))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("2x3", "3x2");
    assertThatThrownBy(() -> measure(file, "state.D = 1")).hasMessageContaining("below the D = 2");
    assertThatThrownBy(() -> measure(file, "model.spin = 1"))
        .hasMessageContaining("2 states in each tensor");
  }

  @Test
  void everyTilingOfOneTensorHasOneEnergyAndOneCorrelationLength() {
    Path file = stored(irregular(UnitCell.rectangle(1, 1)));
    Result single = measure(file, "").result();
    for (String cell : List.of("2x2", "2x3")) {
      Result tiled = measure(file, "lattice.cell = \"" + cell + "\"").result();
      assertThat(tiled.energyPerSite()).isCloseTo(single.energyPerSite(), within(1e-9));
      assertThat(tiled.correlationLength()).isCloseTo(single.correlationLength(), within(1e-4));
    }
  }

  @Test
  void aDamagedFileIsNamedAndNeverMisread() throws IOException {
    Ipeps state = irregular(UnitCell.checkerboard());
    Path file = stored(state);
    byte[] whole = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(whole, whole.length / 2));
    assertThatThrownBy(() -> measure(file, ""))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("stored.h5");
    int refused = 0;
    for (int at = 0; at < whole.length; at += 7) {
      byte[] changed = whole.clone();
      changed[at] ^= 0x10;
      Files.write(file, changed);
      try {
        assertSameTensors(StateFile.read(file), state);
      } catch (BadInputException e) {
        assertThat(e).hasMessageContaining("stored.h5");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(whole.length / 14);
  }

  private Ipeps json(String text, Optional<StoredStates.Tiling> tiling) {
    return StoredStates.read(new Cli(folder).write("state.json", text.replace('\'', '"')), tiling);
  }

  @Test
  void everyFormOfAPepsTorchTensorIsRead() {
    Tensor expected =
        Tensor.of(true, new double[] {0.25, -0.5, 0, 1, 0, 0, 2e-3, 0}, 1, 2, 1, 2, 1);
    String entries =
        "'dtype': 'Complex128', 'entries': ['0 0 0 0 0 0.25 -0.5', '0 0 %s 1e0', '0 1 %s 2e-3']";
    List<String> forms =
        List.of(
            "{'sites': [{'siteId': 'A', 'dims': [1,2,1,2,1], "
                + entries.formatted("0 1 0 0", "0 1 0")
                + "}]}",
            "{'aux_ind_seq': [0,2,1,3], 'sites': [{'siteId': 'A', 'dims': [1,2,2,1,1], "
                + entries.formatted("1 0 0 0", "1 0 0")
                + "}]}",
            "{'sizeM': 1, 'sizeN': 1, 'sites': [{'siteId': 'A', 'format': '1D', 'dtype': 'complex128', 'dims': [1,2,1,2,1], 'data': ['(0.25-0.5j)', '1j', 0, '2e-3']}]}",
            "{'coeffs': [{'siteId': 'A', 'entries': ['0 0.5', '1 2e-3']}], 'elem_tensors': ["
                + "{'dims': [1,2,1,2,1], 'dtype': 'complex128', 'entries': ['0 0 0 0 0 0.5 -1', '0 0 0 1 0 0 2']},"
                + "{'dims': [1,2,1,2,1], 'entries': ['0 1 0 1 0 1.0 0.0']}]}");
    forms.forEach(
        form -> Contract.assertClose(json(form, Optional.empty()).tensor(0), expected, 0));
  }

  @Test
  void twoTensorsWithoutAPatternNeedATiling() {
    String site = "{'siteId': '%s', 'physDim': 2, 'auxDim': 1, 'entries': ['0 0 0 0 0 1']}";
    String two =
        "{'lX': 2, 'lY': 1, 'map': [{'x':0,'y':0,'siteId':'A'}, {'x':1,'y':0,'siteId':'B'}], 'sites': [%s, %s]}"
            .formatted(site.formatted("A"), site.formatted("B"));
    assertThatThrownBy(() -> json(two, Optional.empty()))
        .hasMessageContaining("stripes or checkerboard");
    assertThat(json(two, Optional.of(StoredStates.Tiling.STRIPES)).cell())
        .isEqualTo(UnitCell.rectangle(2, 1));
    assertThat(json(two, Optional.of(StoredStates.Tiling.CHECKERBOARD)).cell())
        .isEqualTo(UnitCell.checkerboard());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'sites': [{'format': 'abelian'}]}                                | abelian
          {'ipess_tensors': {}}                                             | ipess_tensors
          {'q': [1, 0], 'sites': []}                                        | wave vector q
          {'sites': [{'physDim': 2, 'auxDim': 900, 'entries': []}]}         | exceeds the limit
          {'sites': [{'physDim': 2, 'auxDim': 1, 'entries': ['2 0 0 0 0 1']}]} | no index below 2
          {'sites': [{'physDim': 2, 'auxDim': 1, 'entries': ['0 0 0 0 0 NaN']}]} | not finite
          {'sites': [{'physDim': 2,                                         | damaged
          """)
  void whatIsNoDenseStateIsRefusedByName(String text, String cause) {
    assertThatThrownBy(() -> json(text, Optional.empty()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("state.json", cause);
  }
}
