package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.typesafe.config.ConfigUtil;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.Dataset;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jpeps.api.BadInputException;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.runtime.internal.hdf5.StateFile;
import org.jpeps.runtime.internal.states.StoredStates;
import org.jpeps.runtime.internal.states.Tiling;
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

  /** A copy of a stored state, with its tensors' parts converted and with additions. */
  private Path rewritten(
      Path file, UnaryOperator<Object> conversion, Consumer<WritableHdfFile> additions) {
    Path copy = folder.resolve("copy.h5");
    try (HdfFile from = new HdfFile(file);
        WritableHdfFile to = HdfFile.write(copy)) {
      from.getAttributes().forEach((name, value) -> to.putAttribute(name, value.getData()));
      Dataset real = from.getDatasetByPath("tensors/0/real");
      to.putGroup("tensors").putGroup("0").putDataset("real", conversion.apply(real.getData()));
      additions.accept(to);
    }
    return copy;
  }

  private static Ipeps product(double up, double down) {
    return Ipeps.product(
        UnitCell.rectangle(1, 1), List.of(Tensor.real(new double[] {up, down}, 2)));
  }

  @Test
  void whatOthersAddToAStateIsPassedOver() {
    Ipeps state = product(0.6, 0.8);
    Consumer<WritableHdfFile> additions =
        hdf -> {
          hdf.putAttribute("note", "for the paper");
          hdf.putAttribute("ledger", 3.5);
          hdf.putDataset("energies", new double[] {-0.5, -0.6});
          hdf.putGroup("analysis").putDataset("real", new int[] {1});
          hdf.putGroup("environment").putGroup("mine").putDataset("real", new String[] {"text"});
        };
    assertSameTensors(StateFile.read(rewritten(stored(state), data -> data, additions)), state);
    Path edited = rewritten(stored(state), data -> new double[2][1][1][1][1], additions);
    assertThatThrownBy(() -> StateFile.read(edited)).hasMessageContainingAll("copy.h5", "digest");
    Path later = rewritten(stored(state), data -> data, hdf -> hdf.putAttribute("version", "3"));
    assertThatThrownBy(() -> StateFile.read(later)).hasMessageContaining("format version 3");
  }

  @Test
  void anotherTypeIsReadIfItLostNothingAndElseNamed() {
    Object floats = new float[][][][][] {{{{{0.5f}}}}, {{{{0.25f}}}}};
    Object integers = new int[][][][][] {{{{{1}}}}, {{{{-2}}}}};
    assertSameTensors(
        StateFile.read(rewritten(stored(product(0.5, 0.25)), data -> floats, hdf -> {})),
        product(0.5, 0.25));
    assertSameTensors(
        StateFile.read(rewritten(stored(product(1, -2)), data -> integers, hdf -> {})),
        product(1, -2));
    Path rounded = rewritten(stored(product(0.5 + 1e-12, 0.25)), data -> floats, hdf -> {});
    assertThatThrownBy(() -> StateFile.read(rounded))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("tensors/0/real holds float32");
  }

  private Ipeps json(String text, Optional<Tiling> tiling) {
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
            "{'loss': NaN, 'sizeM': 1, 'sizeN': 1, 'sites': [{'siteId': 'A', 'format': '1D', 'dtype': 'complex128', 'dims': [1,2,1,2,1], 'data': ['(0.25-0.5j)', '1j', 0, '2e-3']}]}",
            "{'coeffs': [{'siteId': 'A', 'entries': ['0 0.5', '1 2e-3']}], 'elem_tensors': ["
                + "{'dims': [1,2,1,2,1], 'dtype': 'complex128', 'entries': ['0 0 0 0 0 0.5 -1', '0 0 0 1 0 0 2']},"
                + "{'dims': [1,2,1,2,1], 'entries': ['0 1 0 1 0 1.0 0.0']}]}");
    forms.forEach(
        form -> Contract.assertClose(json(form, Optional.empty()).tensor(0), expected, 0));
  }

  @Test
  void aBasisOfTwoIrrepsIsA1PlusIA2InThatOrder() {
    String element =
        "{'meta': {'pg': '%s'}, 'physDim': 3, 'auxDim': 1, 'entries': ['%d 0 0 0 0 1']}";
    String file = "{'coeffs': ['0 2', '1 3', '2 5'], 'elem_tensors': [%s, %s, %s]}";
    Function<String, Tensor> withLast =
        irrep ->
            json(
                    file.formatted(
                        element.formatted("A_2", 0),
                        element.formatted(irrep.equals("A_2") ? "A_2" : "A_1", 1),
                        element.formatted(irrep, 2)),
                    Optional.empty())
                .tensor(0);
    Contract.assertClose(
        withLast.apply("A_1"), Tensor.of(true, new double[] {0, 5, 2, 0, 3, 0}, 3, 1, 1, 1, 1), 0);
    Contract.assertClose(
        withLast.apply("A_2"), Tensor.real(new double[] {2, 3, 5}, 3, 1, 1, 1, 1), 0);
    assertThatThrownBy(() -> withLast.apply("B_1")).hasMessageContaining("[A_1, A_2, B_1]");
  }

  @Test
  void twoTensorsWithoutAPatternNeedATiling() {
    String site = "{'siteId': '%s', 'physDim': 2, 'auxDim': 1, 'entries': ['0 0 0 0 0 1']}";
    String two =
        "{'lX': 2, 'lY': 1, 'map': [{'x':0,'y':0,'siteId':'A'}, {'x':1,'y':0,'siteId':'B'}], 'sites': [%s, %s]}"
            .formatted(site.formatted("A"), site.formatted("B"));
    assertThatThrownBy(() -> json(two, Optional.empty()))
        .hasMessageContaining("stripes or checkerboard");
    assertThat(json(two, Optional.of(Tiling.STRIPES)).cell()).isEqualTo(UnitCell.rectangle(2, 1));
    assertThat(json(two, Optional.of(Tiling.CHECKERBOARD)).cell())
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
          {'sites': [{'physDim': 2, 'auxDim': 1, 'entries': ['0 0 0 0 0 1d']}]} | '1d' is not a decimal number
          {'sites': [{'physDim': 2, 'auxDim': 1, 'entries': ['0 0 0 0 0 0x1p1']}]} | not a decimal number
          {'sites': [{'format': '1D', 'dims': [1,1,1,1,1], 'data': ['2f']}]} | not a decimal number
          {'sites': [{'format': '1D', 'dims': [1,1,1,1,1], 'data': [Infinity]}]} | not finite
          {'sites': [{'physDim': '2d', 'auxDim': 1, 'entries': []}]}        | physDim must be a whole number
          {'sites': [{'dims': [2,1,1,1,1.5], 'entries': []}]}               | dims must be a whole number
          {'sites': [{'physDim': 2,                                         | damaged
          """)
  void whatIsNoDenseStateIsRefusedByName(String text, String cause) {
    assertThatThrownBy(() -> json(text, Optional.empty()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("state.json", cause);
  }
}
