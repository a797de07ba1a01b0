package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.typesafe.config.ConfigUtil;
import java.nio.file.Path;
import java.util.List;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Doubt;
import org.jpeps.api.update.Session;
import org.jpeps.launcher.internal.folder.CheckpointFile;
import org.jpeps.launcher.internal.study.FolderRun;
import org.jpeps.runtime.internal.config.Configuration;
import org.jpeps.runtime.internal.config.Experiment;
import org.jpeps.runtime.internal.run.Checkpoint;
import org.jpeps.runtime.internal.run.RunObserver;
import org.jpeps.runtime.internal.run.RunState;
import org.jpeps.runtime.internal.run.Runner;
import org.jpeps.runtime.internal.wiring.Catalog;

/** Runs from the library, at D = 2 with the simple update unless the text says otherwise. */
final class Runs {
  /** The XY ferromagnet, and a term that twists it along x with the strength that is filled in. */
  static final String TWISTED =
      """
      model { type = custom, terms = [
        { on = nearest, op = "Sx Sx", coefficient = -1 }, { on = nearest, op = "Sy Sy", coefficient = -1 }
        { on = x, op = "Sx Sy", coefficient = %1$s }, { on = x, op = "Sy Sx", coefficient = -%1$s }] }
      """;

  private Runs() {}

  static Outcome outcome(String config) {
    return new Jpeps().run("state.D = 2, update.type = simple\n" + config);
  }

  static Result result(String config) {
    return outcome(config).result();
  }

  static List<String> kinds(Result result) {
    return result.doubts().stream().map(Doubt::kind).toList();
  }

  /** The message of the only doubt of one kind. */
  static String doubt(Result result, String kind) {
    assertThat(kinds(result)).containsOnlyOnce(kind);
    return result.doubts().get(kinds(result).indexOf(kind)).message();
  }

  static void assertSound(Result result, double energy, double tolerance) {
    assertThat(result.energyPerSite()).isCloseTo(energy, within(tolerance));
    assertThat(result.doubts()).isEmpty();
  }

  /**
   * Holds the history and doubts of a run that goes on from a checkpoint after a step against an
   * unbroken one's.
   */
  static Result assertResumes(String config, int stop, Path folder) {
    Experiment experiment =
        Experiment.plan(Configuration.ofText(config), Catalog.load(Runs.class.getClassLoader()));
    Path file = folder.resolve("checkpoint.h5");
    RunObserver saving =
        new RunObserver() {
          @Override
          public void stepped(RunState run, Session session, int stepsLeft) {
            if (run.position().step() == stop) {
              CheckpointFile.write(
                  file,
                  new Checkpoint(run.copy(), session.environment().state(), session.tensors()));
            }
          }
        };
    try (Runner unbroken = new Runner(experiment, 2);
        Runner resumed = new Runner(experiment, 1)) {
      Outcome expected = unbroken.run(saving);
      Outcome actual = resumed.resume(CheckpointFile.read(file), new RunObserver() {});
      assertThat(actual.history()).isEqualTo(expected.history());
      assertThat(actual.result().doubts()).isEqualTo(expected.result().doubts());
      return actual.result();
    }
  }

  /** A number that a measurement has added to the result. */
  static double measured(Result result, String key) {
    return ((Number) result.measurements().get(key)).doubleValue();
  }

  /** Fails unless a configuration is refused before any work, with some words. */
  static void assertRefused(String config, String words) {
    assertThatThrownBy(
            () ->
                FolderRun.check(
                    Experiment.plan(
                        Configuration.ofText(config), Catalog.load(Runs.class.getClassLoader())),
                    1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  /** The start of a run from a file. */
  static String startingFrom(Path file) {
    return "state.initial { type = file, path = %s }\n"
        .formatted(ConfigUtil.quoteString(file.toString()));
  }
}
