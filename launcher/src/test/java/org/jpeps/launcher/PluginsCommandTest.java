package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;
import org.jpeps.api.plugin.PluginModule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginsCommandTest {
  @TempDir Path folder;

  /** A jar with one gauge, compiled here so that it is on no other class path. */
  private Path jar(String module, String gauge) throws IOException {
    Path source =
        new Cli(folder)
            .write(
                module + ".java",
                """
            import org.jpeps.api.plugin.*;
            import org.jpeps.api.update.*;
            public class %s extends PluginModule implements Gauge, UpdateListener {
              protected void configure() { register(Kind.GAUGE, "%s", getClass(), "from a jar"); listen(getClass()); }
              public void bondUpdated(BondReport report) { System.err.println("heard a gate"); }
              public Fixed fix(NormTensor norm) { return Fixed.inPlace(norm); }
            }
            """
                    .formatted(module, gauge));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", source.toString()))
        .isZero();
    Path jar = folder.resolve(module + ".jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry(module + ".class"));
      Files.copy(folder.resolve(module + ".class"), out);
      out.putNextEntry(new JarEntry("META-INF/services/" + PluginModule.class.getName()));
      out.write(module.getBytes(StandardCharsets.UTF_8));
    }
    return jar;
  }

  @Test
  void listsOptionsWithDefaultsAndComments() {
    assertThat(new Cli(folder).execute("plugins", "Fast_Full").out())
        .containsPattern("update.type = fast-full +\\(default\\)")
        .containsPattern("fit.max-sweeps = 50 +Most sweeps")
        .doesNotContain("ctm");
    assertThat(new Cli(folder).execute("plugins", "cmt").err()).contains("Did you mean 'ctm'?");
  }

  @Test
  void everyBuiltInOptionHasAComment() {
    assertThat(
            new Cli(folder)
                .execute("plugins")
                .out()
                .lines()
                .filter(line -> line.startsWith("    ") && !line.contains("no default")))
        .isNotEmpty()
        .allMatch(line -> line.matches(" +\\S+ = \\S+ +\\S.*"));
  }

  @Test
  void aJarAddsItsPluginToARun() throws IOException {
    Cli cli = new Cli(folder);
    Cli.Ended ended =
        cli.run(
            "model.type = heisenberg, state.D = 2, evolution.steps = 2, gauge.type = mine",
            "--plugins",
            jar("One", "mine").toString());
    assertThat(ended.exit()).as(ended.err()).isZero();
    // Two steps for each of the two default time steps, with four gates in each.
    assertThat(ended.err().lines().filter("heard a gate"::equals)).hasSize(16);
    assertThat(cli.result().at("/diagnostics/lastSteps/conditionL/mean").asDouble()).isEqualTo(1);
  }

  @Test
  void twoPluginsOfOneNameAreAnErrorThatNamesBothJars() throws IOException {
    jar("One", "twin");
    jar("Two", "twin");
    Cli.Ended ended = new Cli(folder).execute("--plugins", folder, "plugins");
    assertThat(ended.exit()).isEqualTo(2);
    assertThat(ended.err()).contains("'twin'", "One.jar", "Two.jar");
  }
}
