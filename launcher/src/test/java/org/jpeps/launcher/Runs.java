package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.jpeps.api.Doubt;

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
}
