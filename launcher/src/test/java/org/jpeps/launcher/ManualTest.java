package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jpeps.api.internal.Catalog;
import org.jpeps.launcher.internal.config.Configuration;
import org.jpeps.launcher.internal.config.Study;
import org.jpeps.launcher.internal.study.SweepRun;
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
    assertThat(Iterables.concat(blocks("models.md", "hocon"), blocks("measurements.md", "hocon")))
        .hasSize(3)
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
        "dimers"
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
