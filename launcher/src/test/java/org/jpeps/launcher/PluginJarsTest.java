package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jpeps.launcher.internal.folder.RunFolder;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plugins that wrap others, and folders that remember the jars which made them. */
class PluginJarsTest {
  private static final String MEASURE = "model.type = ising, state.D = 1, evolution.steps = 0\n";
  private static final String SOURCE =
      """
      import com.google.inject.*;
      import org.jpeps.api.plugin.*;
      import org.jpeps.api.update.*;
      public class Mine extends PluginModule {
        protected void configure() {
          register(Kind.GAUGE, "direct", Direct.class, "");
          register(Kind.GAUGE, "field", Field.class, "");
          register(Kind.GAUGE, "provided", Provided.class, "");
          register(Kind.GAUGE, "helped", Helped.class, "");
          register(Kind.GAUGE, "wrapper", Wrapper.class, "");
          register(Kind.GAUGE, "loop", Loop.class, "");
        }
        static class Base implements Gauge {
          Gauge inner;
          public Fixed fix(NormTensor norm) { System.err.println("wrapped"); return inner.fix(norm); }
        }
        static class Direct extends Base { @Inject Direct(Gauge gauge) { inner = gauge; } }
        static class Field extends Base { @Inject Gauge gauge; }
        static class Provided extends Base { @Inject Provided(Provider<Gauge> gauge) {} }
        static class Helped extends Base { @Inject Helped(Direct helper) { inner = helper; } }
        static class Wrapper extends Base {
          @Inject Wrapper(Plugins all) { inner = all.create(Kind.GAUGE, "type = local"); }
        }
        static class Loop extends Base {
          @Inject Loop(Plugins all) { inner = all.create(Kind.GAUGE, "type = loop"); }
        }
      }
      """;

  @TempDir static Path classes;
  @TempDir Path folder;

  @BeforeAll
  static void compile() {
    PluginJar.compile(classes, SOURCE);
  }

  /** Each edition has other contents. */
  private String jar(String name, int edition) throws IOException {
    return PluginJar.write(folder.resolve(name), classes, Map.of("edition-" + edition, ""));
  }

  private Cli.Ended check(String gauge) throws IOException {
    Cli cli = new Cli(folder);
    return cli.execute(
        "check",
        cli.write("test.conf", "model.type = heisenberg, state.D = 2, gauge.type = " + gauge),
        "--plugins",
        jar("mine.jar", 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"direct", "field", "provided", "helped"})
  void aPluginThatInjectsItsOwnKindIsRefusedWithTheWayToWrapOne(String gauge) throws IOException {
    Cli.Ended ended = check(gauge);

    assertThat(ended.exit()).isEqualTo(2);
    assertThat(ended.err()).contains("gauge.type", "'" + gauge + "'", "own kind", "Plugins");
  }

  @Test
  void aWrappedPluginDoesWhatItDoesAlone() throws IOException {
    String config =
        "model.type = heisenberg, state { D = 2, initial.type = random }, environment.chi = 4\n"
            + "evolution { mode = real, steps = 1 }\n";
    Cli cli = new Cli(folder);
    Cli.Ended ended = cli.run(config + "gauge.type = wrapper", "--plugins", jar("mine.jar", 1));

    assertThat(ended.err()).contains("wrapped");
    assertThat(cli.result().get("energyPerSite").asDouble())
        .isEqualTo(new Jpeps().run(config).result().energyPerSite());
    assertThat(check("loop").err()).contains("'loop' would wrap itself");
  }

  @Test
  void aResultNamesItsJars() throws IOException {
    Cli cli = new Cli(folder);
    String jar = jar("mine.jar", 1);
    String digest = Hashing.sha256().hashBytes(Files.readAllBytes(Path.of(jar))).toString();
    cli.run(MEASURE, "--plugins", jar);
    Result result = new RunFolder(cli.out()).result().orElseThrow();

    assertThat(cli.result().at("/versions/plugins"))
        .hasToString("[{\"jar\":\"mine.jar\",\"sha256\":\"" + digest + "\"}]");
    assertThat(result.provenance().plugins()).containsExactly(new Result.Jar("mine.jar", digest));
    assertThat(result.versions())
        .containsEntry("java", cli.result().at("/versions/java").asText())
        .doesNotContainKey("plugins");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "sweep.model.h = [1, 2]"})
  void aFolderOfOtherContentsIsRefused(String sweep) throws IOException {
    Cli cli = new Cli(folder);
    String config = MEASURE + sweep;
    assertThat(cli.run(config, "--plugins", jar("mine.jar", 1)).exit()).isZero();
    String stored = cli.read("config.conf");
    Path moved = Files.move(folder.resolve("mine.jar"), folder.resolve("moved.jar"));
    String edited = jar("mine.jar", 2);

    for (Cli.Ended ended :
        List.of(
            cli.run(config, "--plugins", edited),
            cli.run(config, "--plugins", edited, "--task", "0"),
            cli.run(config),
            cli.execute(
                "submit",
                folder.resolve("test.conf"),
                "--out",
                cli.out(),
                "--plugins",
                edited,
                "--dry-run"))) {
      assertThat(ended.exit()).isEqualTo(2);
      assertThat(ended.err()).contains("different configuration", "mine.jar", "--out");
    }
    assertThat(cli.read("config.conf")).isEqualTo(stored);
    assertThat(cli.run(config, "--plugins", moved.toString()).exit()).isZero();
  }

  /** The folder is that of an interrupted run, as an older release leaves it: without a record. */
  @Test
  void aFolderWithoutARecordOpensAndGainsOne() throws IOException {
    Cli cli = new Cli(folder);
    Files.writeString(Files.createDirectory(cli.out()).resolve(".config.conf"), MEASURE);

    assertThat(cli.run(MEASURE, "--plugins", jar("mine.jar", 1)).exit()).isZero();
    Files.delete(cli.out().resolve("result.json"));
    assertThat(cli.run(MEASURE, "--plugins", jar("mine.jar", 2)).exit()).isEqualTo(2);
  }
}
