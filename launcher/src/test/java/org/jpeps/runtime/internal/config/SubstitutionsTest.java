package org.jpeps.runtime.internal.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jpeps.api.BadInputException;
import org.jpeps.runtime.internal.wiring.Catalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SubstitutionsTest {
  private static final String HEISENBERG = "model.type = heisenberg, state.D = 2\n";

  @TempDir Path folder;

  private Configuration read(String text, String... overrides) throws IOException {
    return Configuration.ofFile(
        Files.writeString(folder.resolve("test.conf"), text), List.of(overrides));
  }

  private Study study(String text, String... overrides) throws IOException {
    return Study.plan(
        read(HEISENBERG + text, overrides), Catalog.load(getClass().getClassLoader()));
  }

  private static List<List<Double>> taus(Experiment experiment) {
    return experiment.stages().stream()
        .map(stage -> stage.configuration().merged().getDoubleList("evolution.tau"))
        .toList();
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.rangeClosed(1, count).mapToObj(line).collect(Collectors.joining("\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a = [1]; a += 2; a += 3                          | a = [1, 2, 3]
          a += 1; a += [2]; a+={b = -3}; a += x y          | a = [1, [2], {b = -3}, "x y"]
          a = [1]; a = [0] ${a} ${a}; a += ${b}; b = 5     | a = [0, 1, 1, 5], b = 5
          a = [1]; b = ${a}; a += 2                        | a = [1, 2], b = [1, 2]
          a = [1]; a += 2; a = [3]; a += 4                 | a = [3, 4]
          b = [1]; a = ${?a} ${b} ${?c} [2]                | a = [1, 2], b = [1]
          a = [1]; a += ${a}                               | a = [1, [1]]
          a = x; a = ${a}y; a = ${a}" += "1.50             | a = "xy += 1.50"
          a = ${?a}x; b = ${?c}; d = 1; d = ${?c}          | a = x, d = 1
          m { t = [1] }; m { t += 2 }; m.t += 3            | m.t = [1, 2, 3]
          m { x = 1 }; m = ${m} { y = 2 }; m.x = 3         | m { x = 3, y = 2 }
          m { t = [1] }; n = ${m}; n.t += 2                | m.t = [1], n.t = [1, 2]
          m { t = [1] }; n = ${m} { t += 2, u = ${n.t} }   | m.t = [1], n { t = [1, 2], u = [1, 2] }
          m { t = [1] }; m = ${m} { t += 2 }; m.t += 3     | m.t = [1, 2, 3]
          m { i { x = 1 } }; m = ${m.i}; m { i = 2 }       | m { i = 2, x = 1 }
          m { x = 1, y = ${m.x} }; m.x = 2                 | m { x = 2, y = 2 }
          m { x = ${n.y}, y = 1 }; n { x = ${m.y}, y = 2 } | m { x = 2, y = 1 }, n { x = 1, y = 2 }
          m = ${n}; m.x = 1; n.y = ${m.x}                  | m { x = 1, y = 1 }, n.y = 1
          m.x = 1; m = 2; m { y = ${z} }; z = 3            | m.y = 3, z = 3
          a = 1; b = ${a}; a = ${b}x                       | a = 1x, b = 1
          b = 1; a = ${b}; b = ${a}x                       | b = 1x, a = 1
          a = ${absent}; a = 1                             | a = 1
          m.x = ${absent}; n = ${m}; m.x = 1               | m.x = 1, n.x = 1
          a += { t += 1, t += 2 }; t = [0]                 | a = [{ t = [1, 2] }], t = [0]
          """)
  void meanTheSameInAFileAfterAnIncludeAndAsOverrides(String statements, String expected)
      throws IOException {
    Config wanted = ConfigFactory.parseString(expected);
    String[] each = statements.split("; ");
    assertThat(read(String.join("\n", each)).merged()).isEqualTo(wanted);
    assertThat(read("", each).merged()).isEqualTo(wanted);
    Files.writeString(folder.resolve("first.conf"), each[0]);
    each[0] = "include \"first.conf\"";
    assertThat(read(String.join("\n", each)).merged()).isEqualTo(wanted);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a = ${a} [1]               | no earlier value
          a = ${b}, b = ${a}         | cycle
          a = ${b.x}, b = ${a.y}     | cycle
          a = [1], a = [${a}]        | cycle
          a { b = ${a} }             | cycle
          a = ${environment.ctm.chi} | does not see defaults
          a = 1, a += 2              | += adds to a list, and a holds something else
          a +=                       | += needs a value
          a = [1], b = ${a} x {}     | concatenate
          a = [1], b = {}, c = ${a} ${b} | cannot join
          model.custom.terms = [1], model.terms += 2 | spells it model.custom.terms
          """)
  void whatHasNoValueIsRefusedWithItsLine(String line, String cause) {
    assertThatThrownBy(() -> read("\n" + line))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause)
        .hasMessageMatching("(?s).*test.conf: ?2.*");
  }

  @Test
  void anIncludeWithinAnObjectLooksThereAndThenAtTheTop() throws IOException {
    Files.writeString(folder.resolve("part.conf"), "t += ${x} # a += b\nt += # why\n ${y}");
    assertThat(read("x = 1, y = 2, m { x = 3, t = [0], include \"part.conf\" }").merged())
        .isEqualTo(ConfigFactory.parseString("x = 1, y = 2, m { x = 3, t = [0, 3, 2] }"));
  }

  @Test
  void theEnvironmentAndConfigsParsedElsewhereAreRead() {
    Config parsed = ConfigFactory.parseString("a = [${PATH}], a += 1");
    assertThat(Configuration.of(parsed).merged().getStringList("a"))
        .containsExactly(System.getenv("PATH"), "1");
  }

  @Test
  void eachStageAddsToTheFileAndTheCommandLineToThat() throws IOException {
    String text =
        """
        evolution.tau = [1]
        stages = [{}, { evolution.tau += 2 }, { evolution.tau = ${evolution.tau} [3] }]
        """;
    assertThat(taus(study(text).first()))
        .containsExactly(List.of(1.0), List.of(1.0, 2.0), List.of(1.0, 3.0));
    Study study = study(text, "evolution.tau += 4", "stages += { evolution.tau += 5 }");
    assertThat(taus(study.first()))
        .containsExactly(
            List.of(1.0, 4.0),
            List.of(1.0, 2.0, 4.0),
            List.of(1.0, 3.0, 4.0),
            List.of(1.0, 4.0, 5.0));
    assertThat(taus(study(study.completeText()).first())).isEqualTo(taus(study.first()));
  }

  @Test
  void aStageIsFollowedByTheFileButItselfReadsTheFile() throws IOException {
    String text =
        "model { J = 1, delta = ${model.J} }, stages = [{ model { J = 2, hz = ${model.J} } }]";
    Config stage = study(text).first().stages().get(0).configuration().merged();
    assertThat(stage.getInt("model.delta")).isEqualTo(2);
    assertThat(stage.getInt("model.hz")).isEqualTo(1);
  }

  @Test
  void aSweepCanBeExtendedAndLeavesAppendsAlone() throws IOException {
    Study study =
        study(
            "model.hz = 9, sweep.model.hz = [0], sweep.model.hz += 1, evolution.tau += 1",
            "sweep.model.hz += 2",
            "evolution.tau += 2",
            "model = ${model} { J = 2 }");
    assertThat(study.points())
        .allSatisfy(
            point -> assertThat(taus(point.experiment())).containsExactly(List.of(1.0, 2.0)))
        .map(Study.Point::folder)
        .containsExactly("model.hz=0", "model.hz=1", "model.hz=2");
  }

  @Test
  void theCommandLineStillEndsASweepOfAKeyThatTheFileRefersTo() throws IOException {
    assertThat(study("model.hz = ${model.J}, sweep.model.J = [1, 2]", "model.J = 3").isSweep())
        .isFalse();
  }

  @Test
  void aLongChainOfAppendsIsReadUpToALimit() throws IOException {
    assertThat(read(lines(1000, i -> "a += " + i), "a += 1001").merged().getIntList("a"))
        .isEqualTo(IntStream.rangeClosed(1, 1001).boxed().toList());
    assertThatThrownBy(() -> read(lines(5001, i -> "a += 1")))
        .hasMessageContaining("limit of 5000 substitutions");
  }

  @Timeout(20)
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a0 = x         | a%2$d = ${a%1$d}${a%1$d}
          a0 = [1]       | a%2$d = ${a%1$d} ${a%1$d}
          a0 = []        | a%2$d = [${a%1$d}, ${a%1$d}]
          a0 = {}        | a%2$d { x = ${a%1$d}, y = ${a%1$d} }
          a = [1]        | a = ${a} ${a}
          a = [1]        | a += ${a}
          a = ${PATH}    | a = ${?a}${?a}
          """)
  void growthIsRefusedAtOnce(String first, String doubling) {
    assertThatThrownBy(() -> read(first + "\n" + lines(40, i -> doubling.formatted(i - 1, i))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("test.conf:", "limit of 4,000,000");
  }

  @Timeout(20)
  @Test
  void soAreIncludesThatDouble() throws IOException {
    Files.writeString(folder.resolve("0.conf"), "a += 1");
    for (int i = 1; i < 19; i++) {
      Files.writeString(
          folder.resolve(i + ".conf"), "include \"%d.conf\"\n".formatted(i - 1).repeat(2));
    }
    assertThat(read("include \"3.conf\"").merged().getList("a")).hasSize(8);
    assertThatThrownBy(() -> read("include \"18.conf\""))
        .hasMessageContaining("limit of 1000 includes");
    Files.writeString(folder.resolve("0.conf"), "#".repeat(900_000));
    assertThatThrownBy(() -> read("include \"3.conf\"")).hasMessageContaining("4 MiB in all");
  }

  /** A program's own configuration is read through its rendering. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "a = [1], a += 2, b = ${a} ${a}",
        "m { x = 1 }, n = ${m} { y = ${m.x}s }, n.x = 2",
        "a = x, a = ${a} ${?c} y, l = [{ k = ${a} }]",
        "a.b = 1, a = ${?none}, a.c = ${a.b}"
      })
  void anUnresolvedConfigResolvesAsTheLibraryHasIt(String text) {
    Config parsed = ConfigFactory.parseString(text);
    assertThat(Configuration.of(parsed).merged().root().unwrapped())
        .isEqualTo(parsed.resolve().root().unwrapped());
  }

  @Test
  void aLiteralListHidesASubstitutionThatCannotBeMade() throws IOException {
    assertThat(
            read("a.x = ${absent}, a = [], a.y = ${b}, b = 1").merged().getObject("a").unwrapped())
        .isEqualTo(Map.of("y", 1));
  }
}
