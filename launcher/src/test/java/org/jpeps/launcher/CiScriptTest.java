package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code .ci/run}, with stand-ins that print their arguments for all that it starts. */
class CiScriptTest {
  @TempDir Path folder;

  private static void standIn(Path file) throws IOException {
    Files.createDirectories(file.getParent());
    Files.setPosixFilePermissions(
        Files.writeString(file, "#!/bin/sh\nprintf '%s\\n' \"$@\"\n"),
        PosixFilePermissions.fromString("rwx------"));
  }

  @Test
  void aCloneWithNothingBesideItNamesNoFolderOfStates() throws Exception {
    Path clone = folder.resolve("clone");
    Path script = Files.createDirectories(clone.resolve(".ci")).resolve("run");
    Files.copy(Path.of("../.ci/run"), script);
    for (String command : List.of("mvn", "dpkg", "apt-get", "shellcheck")) {
      standIn(clone.resolve("bin").resolve(command));
    }
    try (Stream<Path> checks = Files.list(Path.of("../checks"))) {
      for (Path check : checks.toList()) {
        standIn(clone.resolve("checks").resolve(check.getFileName()));
      }
    }
    ProcessBuilder builder = new ProcessBuilder("bash", script.toString());
    builder.environment().put("PATH", clone.resolve("bin") + ":" + System.getenv("PATH"));
    Process run = builder.redirectErrorStream(true).start();

    assertThat(run.inputReader().lines())
        .contains("verify")
        .noneMatch(argument -> argument.matches("-Djpeps.states=.+"));
    assertThat(run.waitFor()).isZero();
  }
}
