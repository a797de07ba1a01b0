package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.state.UnitCell;
import org.jpeps.runtime.internal.config.Configuration;
import org.jpeps.runtime.internal.config.Experiment;
import org.jpeps.runtime.internal.config.Stage;
import org.jpeps.runtime.internal.hdf5.StateFile;
import org.jpeps.runtime.internal.wiring.Catalog;
import org.jpeps.runtime.internal.wiring.Choice;
import org.jpeps.testkit.KnownCases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Configurations as people save and paste them. */
class SavedFilesTest {
  private static final String CLEAN =
      """
      # Ferromagnet, "exact"
      model { type = heisenberg, J = -1, spin = 0.5 }
      state.D = 2
      update.type = fast-full
      measure.correlators = ["Sz Sz"]
      """;

  @TempDir Path folder;

  private List<Object> understood(byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("my file.conf"), bytes);
    Stage stage =
        Experiment.plan(
                Configuration.ofFile(file, List.of()), Catalog.load(getClass().getClassLoader()))
            .stages()
            .get(0);
    return List.of(
        stage.choices().values().stream().map(Choice::settings).toList(),
        stage.type(Kind.UPDATE),
        stage.measure());
  }

  static Stream<byte[]> variants() {
    Stream<byte[]> encodings =
        Stream.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")
            .map(name -> ("\uFEFF" + CLEAN.replace("\n", "\r\n")).getBytes(Charset.forName(name)));
    Stream<byte[]> typed =
        Stream.of(
                CLEAN
                    .replace("\"Sz Sz\"", "“Sz Sz”")
                    .replace("-1", "−1")
                    .replace("fast-full", "fast–full"),
                CLEAN.replace("\"Sz Sz\"", "'Sz Sz'").replace(" = ", "\u00A0= "),
                CLEAN
                    .replace("heisenberg", "Heisenberg")
                    .replace("fast-full", "fast_full")
                    .replace("0.5", "1/2"),
                CLEAN.replace('\n', '\r'))
            .map(text -> text.getBytes(StandardCharsets.UTF_8));
    return Stream.concat(
        Stream.concat(encodings, typed), Stream.of(CLEAN.getBytes(StandardCharsets.UTF_16LE)));
  }

  @ParameterizedTest
  @MethodSource("variants")
  void meanWhatTheCleanFileMeans(byte[] variant) throws IOException {
    assertThat(understood(variant)).isEqualTo(understood(CLEAN.getBytes(StandardCharsets.UTF_8)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "model.hz = 0,5",
        "evolution.tau = [0,05]",
        "sweep.model.hz = [2,9, 3,1]",
        "model { hz = 1,5, delta = 1 }"
      })
  void aDecimalCommaIsNamed(String line) {
    Cli.Ended ended = new Cli(folder).run(CLEAN + line);
    assertThat(ended.exit()).isEqualTo(2);
    assertThat(ended.err()).contains("test.conf:6", "decimal comma");
  }

  @ParameterizedTest
  @CsvSource({
    "90, 90",
    "1e2, 100",
    "1/2, 0.5",
    "1d, 86400",
    "1.5 h, 5400",
    "10m, 600",
    "2 minutes, 120",
    "250ms, 0.25"
  })
  void theCheckpointIntervalIsSecondsOrADuration(String written, double seconds) {
    Catalog catalog = Catalog.load(getClass().getClassLoader());
    Experiment experiment =
        Experiment.plan(Configuration.ofText(CLEAN + "checkpoint.interval = " + written), catalog);
    Experiment stored = Experiment.plan(Configuration.ofText(experiment.completeText()), catalog);
    assertThat(experiment.logistics().checkpoint().interval()).isEqualTo(seconds);
    assertThat(stored.logistics()).isEqualTo(experiment.logistics());
  }

  @Test
  void aTermThatIsAppendedCountsOnce() {
    Cli cli = new Cli(folder);
    cli.run(
        "model { type = custom, terms = [{ on = site, op = Sz, coefficient = -1 }] }\n"
            + "state { D = 1, initial.type = product }, evolution.steps = 0",
        "model.terms += {on=site, op=Sz, coefficient=-10}");
    assertThat(cli.result().get("energyPerSite").asDouble()).isCloseTo(-5.5, within(1e-9));
  }

  @Test
  void commasThatSeparateAreLeftAlone() {
    Cli cli = new Cli(folder);
    assertThat(
            cli.execute(
                    "check",
                    cli.write(
                        "a.conf",
                        CLEAN
                            + "sweep { seed = [1,2,3], model.hz = [0,0.5], state.D = [2,3] } # 1,5"))
                .out())
        .contains("12 points");
  }

  @Test
  void pathsAreRelativeToTheFileThatHoldsThem() throws IOException {
    Cli cli = new Cli(folder);
    Files.createDirectories(folder.resolve("in here"));
    StateFile.write(
        folder.resolve("in here/a state.h5"),
        KnownCases.classicalIsing(UnitCell.checkerboard(), 0.3));
    cli.write("in here/start.conf", "state.initial { type = file, path = \"a state.h5\" }");
    assertThat(
            cli.run(
                    "include \"in here/start.conf\"\nmodel.type = ising, state.D = 2, evolution.steps = 0")
                .exit())
        .isZero();
    assertThat(cli.execute("check", cli.out().resolve("config.conf")).exit()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "url(\"file:///absent.conf\") | URL",
        "\"file:///absent.conf\" | URL",
        "\"test.conf\" | includes itself",
        "\"absent.conf\" | no such file"
      })
  void anIncludeIsALocalFileThatExists(String target, String cause) {
    Cli.Ended ended = new Cli(folder).run("include " + target + "\n" + CLEAN);
    assertThat(ended.exit()).isEqualTo(2);
    assertThat(ended.err()).contains(cause);
  }
}
