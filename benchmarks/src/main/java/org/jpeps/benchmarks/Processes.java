package org.jpeps.benchmarks;

import com.google.common.collect.Lists;
import com.google.common.io.Resources;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;

/** Each case runs in a process of its own. */
final class Processes {
  private Processes() {}

  static ProcessBuilder java(Class<?> main, String... arguments) {
    return java(System.getProperty("java.class.path"), main, arguments);
  }

  static ProcessBuilder java(String classPath, Class<?> main, String... arguments) {
    List<String> words =
        Lists.newArrayList(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            // Those of the jpeps script.
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:+UseSerialGC",
            "-XX:+UseTransparentHugePages",
            "-XX:MaxRecursiveInlineLevel=0",
            "-XX:FreqInlineSize=60",
            "-XX:InlineSmallCode=500",
            "-XX:MaxRAMPercentage=45",
            "--enable-native-access=ALL-UNNAMED",
            "-cp",
            classPath,
            main.getName());
    Collections.addAll(words, arguments);
    return new ProcessBuilder(words);
  }

  /** One of this module's scripts, on so many threads. */
  static ProcessBuilder python(String python, String script, int threads, List<String> arguments)
      throws IOException {
    List<String> words =
        Lists.newArrayList(
            python,
            "-c",
            Resources.toString(Resources.getResource(script), StandardCharsets.UTF_8));
    words.addAll(arguments);
    ProcessBuilder child = new ProcessBuilder(words);
    child.environment().put("OMP_NUM_THREADS", String.valueOf(threads));
    child.environment().put("OPENBLAS_NUM_THREADS", String.valueOf(threads));
    return child;
  }

  static String lastLine(ProcessBuilder builder) throws IOException {
    Path errors = Files.createTempFile("jpeps-benchmark", ".log");
    Process process = builder.redirectError(errors.toFile()).start();
    String output =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(builder.command().get(0) + " failed:\n" + Files.readString(errors));
    }
    Files.delete(errors);
    return output.substring(output.lastIndexOf('\n') + 1);
  }
}
