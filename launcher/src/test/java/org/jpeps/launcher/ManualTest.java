package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.plugin.Kind;
import org.jpeps.launcher.internal.study.FolderRun;
import org.jpeps.launcher.internal.study.SweepRun;
import org.jpeps.runtime.internal.config.Configuration;
import org.jpeps.runtime.internal.config.Experiment;
import org.jpeps.runtime.internal.config.Study;
import org.jpeps.runtime.internal.wiring.Catalog;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual and the examples, against the program. */
class ManualTest {
  private static final Path ROOT = Path.of("..");

  @TempDir Path folder;

  private static List<String> blocks(String page, String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(ROOT.resolve("docs/" + page)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  @Test
  void theListedDefaultsAreTheRealOnes() throws IOException {
    Config listed = ConfigFactory.parseString(blocks("configuration.md", "hocon").get(0)).resolve();
    assertThat(listed.root().unwrapped())
        .isEqualTo(Catalog.load(getClass().getClassLoader()).defaults().root().unwrapped());
  }

  @Test
  void theFirstStudysFilesAreValid() throws IOException {
    Cli cli = new Cli(folder);
    assertThat(blocks("first-study.md", "hocon"))
        .hasSize(3)
        .allSatisfy(
            text ->
                assertThat(
                        cli.execute("check", cli.write(text.substring(2, text.indexOf('\n')), text))
                            .exit())
                    .isZero());
    assertThat(
            Iterables.concat(
                blocks("models.md", "hocon"),
                blocks("measurements.md", "hocon"),
                blocks("classical.md", "hocon")))
        .hasSize(9)
        .allSatisfy(
            text ->
                assertThat(
                        cli.execute(
                                "check",
                                cli.write(
                                    "part.conf", "model.type = heisenberg, state.D = 2\n" + text))
                            .exit())
                    .isZero());
  }

  /** What each column of the table adds to a configuration. */
  private static final Map<String, String> NEEDS =
      ImmutableMap.<String, String>builder()
          .put("real time, thermal", "evolution.mode = real")
          .put("charges", "state.symmetry = [Sz]")
          .put("fermions", "model.type = hubbard")
          .put("spiral", "lattice.spiral.q = [1, 1]")
          .put("diagonal terms", "model.J2 = 0.3")
          .put("wider terms", "model.J3 = 0.1")
          .put("correlators", "measure.correlators = [\"Sz Sz\"]")
          .put("spectra", "measure { structure-factor = true, excitations = true }")
          .put("entanglement", "measure.entanglement-spectrum = true")
          .put("mixed sites", "model.spin = \"1 + x % 2\"")
          .put("classical", "model { type = classical-ising, beta = 0.3 }")
          .put("gates", "update.type = fast-full, evolution.steps = 1")
          .put("gradients", "update.type = variational, evolution.steps = 1")
          .build();

  @Test
  void theTableOfWhatWorksWithWhatIsTrue() throws IOException {
    List<List<String>> table =
        Files.readString(ROOT.resolve("docs/choosing.md"))
            .lines()
            .dropWhile(line -> !line.equals("## What works with what"))
            .dropWhile(line -> !line.startsWith("|"))
            .takeWhile(line -> line.startsWith("|"))
            .map(
                line ->
                    Splitter.on('|')
                        .trimResults()
                        .splitToList(line.substring(1, line.length() - 1).replace("`", "")))
            .toList();
    Catalog catalog = Catalog.load(getClass().getClassLoader());
    List<List<String>> rows = table.subList(2, table.size());
    assertThat(rows)
        .extracting(row -> row.get(0))
        .containsExactlyInAnyOrderElementsOf(
            Sets.union(
                catalog.plugins(Kind.UPDATE).keySet(), catalog.plugins(Kind.ENVIRONMENT).keySet()));

    for (List<String> row : rows) {
      String method =
          catalog.plugins(Kind.UPDATE).containsKey(row.get(0))
              ? "evolution.steps = 1, update.type = "
              : "evolution.steps = 0, state.initial.type = product, environment.type = ";
      for (int column = 1; column < row.size(); column++) {
        String need = table.get(0).get(column);
        String config =
            "model.type = heisenberg, state.D = 2, %s%s, %s"
                .formatted(
                    method,
                    row.get(0),
                    NEEDS.get(need) + (need.startsWith("real") ? ", evolution.steps = 1" : ""));
        if (!row.get(column).isEmpty()) {
          Throwable refusal =
              catchThrowable(
                  () -> FolderRun.check(Experiment.plan(Configuration.ofText(config), catalog), 1));
          assertThat(
                  refusal == null
                      ? "yes"
                      : refusal instanceof BadInputException ? "no" : refusal.toString())
              .as(config)
              .isEqualTo(row.get(column));
        }
      }
    }
  }

  @Test
  void everyLinkLeadsToAFile() throws IOException {
    List<Path> targets = new ArrayList<>();
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      for (Path page : Stream.concat(docs, Stream.of(ROOT.resolve("README.md"))).toList()) {
        if (page.toString().endsWith(".md")) {
          Pattern.compile("]\\((?!http)([^)#]+)")
              .matcher(Files.readString(page))
              .results()
              .forEach(link -> targets.add(page.resolveSibling(link.group(1))));
        }
      }
    }
    assertThat(targets).isNotEmpty().allSatisfy(target -> assertThat(target).exists());
  }

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve("examples"), 2)) {
      return files
          .filter(file -> file.toString().endsWith(".conf") && !file.getParent().endsWith("plugin"))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyExampleIsValid(Path example) {
    Study study =
        Study.plan(
            Configuration.ofFile(example, List.of()), Catalog.load(getClass().getClassLoader()));
    assertThat(SweepRun.check(study, 1).needed()).isLessThan(16e9);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "heisenberg",
        "honeycomb",
        "triangular",
        "kagome",
        "shastry-sutherland",
        "kitaev",
        "bose-hubbard",
        "custom",
        "thermal",
        "variational",
        "spiral",
        "square-kagome",
        "dimers",
        "bilayer"
      })
  void anExampleGivesTheEnergyThatItStatesAndNoDoubt(String name) throws IOException {
    String text = Files.readString(ROOT.resolve("examples/" + name + ".conf"));
    Matcher stated = Pattern.compile("Expect .*?e = (-\\d+\\.(\\d+))").matcher(text);
    assertThat(stated.find()).isTrue();
    Result result = new Jpeps().run(text).result();
    assertThat(result.doubts()).isEmpty();
    assertThat(result.energyPerSite())
        .isCloseTo(
            Double.parseDouble(stated.group(1)), within(Math.pow(10, -stated.group(2).length())));
  }

  /** The paper has −0.669309 at this χ, and nothing converged lies below Monte Carlo. */
  @Tag("slow")
  @Test
  void theStoredStateReachesThePapersEnergy() {
    Cli cli = new Cli(folder);
    Path example = ROOT.resolve("examples/paper/heisenberg-D7.conf");
    assertThat(cli.execute("run", example, "environment.chi=70", "--out", cli.out()).exit())
        .isZero();
    assertThat(cli.result().get("converged").asBoolean()).isTrue();
    assertThat(cli.result().get("energyPerSite").asDouble()).isBetween(-0.669437, -0.66930);
  }
}
