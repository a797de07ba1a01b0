package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.jpeps.api.plugin.PluginModule;

/** Makes a user's jar of one plugin module, whose class is called Mine. */
final class PluginJar {
  private PluginJar() {}

  static void compile(Path classes, String source) {
    String file = new Cli(classes).write("Mine.java", source).toString();
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", file))
        .isZero();
  }

  /** The jar's path. It holds the classes, and some texts by name. */
  static String write(Path jar, Path classes, Map<String, String> texts) throws IOException {
    Map<String, String> all = new TreeMap<>(texts);
    all.put("META-INF/services/" + PluginModule.class.getName(), "Mine");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
        Stream<Path> files = Files.list(classes)) {
      for (Path file : files.toList()) {
        out.putNextEntry(new JarEntry(file.getFileName().toString()));
        Files.copy(file, out);
      }
      for (Map.Entry<String, String> text : all.entrySet()) {
        out.putNextEntry(new JarEntry(text.getKey()));
        out.write(text.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return jar.toString();
  }
}
