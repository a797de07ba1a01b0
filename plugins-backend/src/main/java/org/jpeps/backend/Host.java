package org.jpeps.backend;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What Linux tells of this process and its processor. Elsewhere both texts are empty.
 *
 * @param maps the files that the process has mapped
 * @param processors the description of the processors
 */
record Host(String maps, String processors) {
  private static final Pattern FLAGS = Pattern.compile("(?m)^flags\\s*:(.*)$");

  static Host current() {
    return new Host(read("/proc/self/maps"), read("/proc/cpuinfo"));
  }

  /**
   * Whether glibc is older than 2.34, which was the first to have no version in its file's name.
   */
  boolean hasOldGlibc() {
    return Pattern.compile("/libc-2\\.\\d+(\\.\\d+)?\\.so").matcher(maps).find();
  }

  Optional<String> openBlasFile() {
    return Pattern.compile("(?m) (/.*/libopenblas[^/\n]*)$")
        .matcher(maps)
        .results()
        .map(line -> line.group(1))
        .findFirst();
  }

  boolean hasLoadedOpenBlas() {
    return maps.contains("/libopenblas");
  }

  /** OpenBLAS's name for the fastest kernels that an x86 processor with AVX2 or more can run. */
  Optional<String> kernels() {
    Matcher line = FLAGS.matcher(processors);
    List<String> flags = line.find() ? Splitter.on(' ').splitToList(line.group(1)) : List.of();
    if (flags.containsAll(List.of("avx512f", "avx512cd", "avx512bw", "avx512dq", "avx512vl"))) {
      return Optional.of("SkylakeX");
    }
    return flags.containsAll(List.of("avx2", "fma")) ? Optional.of("Haswell") : Optional.empty();
  }

  private static String read(String file) {
    try {
      return Files.readString(Path.of(file), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      return "";
    }
  }
}
