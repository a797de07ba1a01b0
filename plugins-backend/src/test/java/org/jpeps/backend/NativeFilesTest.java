package org.jpeps.backend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jpeps.api.tensor.Backend;
import org.jpeps.api.tensor.Tensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NativeFilesTest {
  /** A program that uses jPEPS as a library, and tells what loading did to its process. */
  static final class Program {
    public static void main(String[] arguments) throws IOException {
      // A thread that native code starts takes the name of the one that started it.
      Files.writeString(Path.of("/proc/thread-self/comm"), "loader");
      Backend backend = NativeFiles.load();
      int named = 0;
      try (Stream<Path> threads = Files.list(Path.of("/proc/self/task"))) {
        for (Path thread : threads.toList()) {
          named += Files.readString(thread.resolve("comm")).equals("loader\n") ? 1 : 0;
        }
      }
      System.out.println("pool " + (named - 1));
      System.out.println("largest " + backend.svd(Tensor.diagonal(1, 2)).values().toArray()[0]);
      System.out.println(Host.current().maps());
      System.out.flush();
      new ProcessBuilder("env").inheritIO().start().onExit().join();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @EnabledOnOs(OS.LINUX)
  void eitherBuildLoadsWithoutAPoolAndLeavesTheEnvironment(boolean old) throws IOException {
    ProcessBuilder program =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-XX:-UseDynamicNumberOfCompilerThreads",
            "-D" + NativeFiles.OLD_GLIBC + "=" + old,
            "-cp",
            System.getProperty("java.class.path"),
            Program.class.getName());
    program.environment().put("OPENBLAS_NUM_THREADS", "8");
    String output =
        new String(
            program.redirectErrorStream(true).start().getInputStream().readAllBytes(),
            StandardCharsets.UTF_8);
    assertThat(output.lines().filter(line -> line.matches("(pool|largest|OPENBLAS_NUM).*")))
        .containsExactly("pool 0", "largest 2.0", "OPENBLAS_NUM_THREADS=8");
    assertThat(output.lines().filter(line -> line.contains("/libopenblas")))
        .isNotEmpty()
        .allMatch(line -> line.contains("0.3.23") == (old || Host.current().hasOldGlibc()));
  }

  @Test
  void theHostTellsItsGlibcAndItsKernels() {
    String avx2 = "model\t: 2\nflags\t\t: fpu sse2 fma avx avx2";
    assertThat(new Host("7f00 r-xp /usr/lib64/libc-2.28.so\n", "").hasOldGlibc()).isTrue();
    assertThat(new Host("7f00 r-xp /usr/lib64/libc.so.6\n", "").hasOldGlibc()).isFalse();
    assertThat(new Host("", avx2 + " avx512f avx512cd\n").kernels()).hasValue("Haswell");
    assertThat(new Host("", avx2 + " avx512f avx512dq avx512cd avx512bw avx512vl\n").kernels())
        .hasValue("SkylakeX");
    assertThat(new Host("", "flags\t\t: fpu sse2 avx\n").kernels()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          libc.so.6: version GLIBC_2.34 not found               | glibc 2.28 or later
          libstdc++.so.6: version GLIBCXX_3.4.19 not found      | LD_LIBRARY_PATH
          libz.so.1: cannot open shared object file             | Install that library
          libopenblas.so.0: failed to map segment               | javacpp.cachedir
          Could not find jniopenblas in class and library paths | Build it on this one
          """)
  void theWarningGivesTheRootCauseAndARemedy(String cause, String remedy) {
    assertThat(explain(new UnsatisfiedLinkError(cause))).contains(cause, remedy);
  }

  @Test
  void aCacheWithoutLocksIsNamed() {
    assertThat(explain(new IOException("Function not implemented")))
        .contains("Function not implemented", "file locks", "javacpp.cachedir");
  }

  private static String explain(Throwable root) {
    return LoadFailure.explain(
        new ExceptionInInitializerError(
            new UnsatisfiedLinkError("no jniopenblas in java.library.path").initCause(root)));
  }
}
