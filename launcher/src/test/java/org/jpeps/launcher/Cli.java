package org.jpeps.launcher;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jpeps.launcher.internal.cli.Main;

/** Runs the command line in this process, in a scratch folder. */
record Cli(Path folder) {
  record Ended(int exit, String out, String err) {}

  Path out() {
    return folder.resolve("out");
  }

  Path write(String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String read(String name) {
    try {
      return Files.readString(out().resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  JsonNode result() {
    try {
      return new ObjectMapper().readTree(read("result.json"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Ended run(String config, String... more) {
    Stream<Object> first = Stream.of("run", write("test.conf", config), "--out", out());
    return execute(Stream.concat(first, Stream.of(more)).toArray());
  }

  /** What is logged goes to standard error, so that is captured as well. */
  Ended execute(Object... arguments) {
    StringWriter out = new StringWriter();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    PrintStream original = System.err;
    System.setErr(new PrintStream(err, true, StandardCharsets.UTF_8));
    try {
      String[] words = Stream.of(arguments).map(String::valueOf).toArray(String[]::new);
      int exit =
          Main.execute(
              words,
              new PrintWriter(out),
              new PrintWriter(System.err, true, StandardCharsets.UTF_8));
      return new Ended(exit, out.toString(), err.toString(StandardCharsets.UTF_8));
    } finally {
      System.setErr(original);
    }
  }
}
