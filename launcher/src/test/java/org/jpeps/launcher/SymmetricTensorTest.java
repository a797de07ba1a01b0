package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.runtime.internal.hdf5.StateFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code c4v} with charges, with chiral terms and with singlet tensors. */
class SymmetricTensorTest {
  private static final String C4V =
      "model.type = heisenberg, environment.type = c4v, update.type = variational\n";
  private static final String SINGLETS =
      C4V + "model.J2 = 0.5, state.ansatz { type = su2, spins = [0, 1/2] }\n";

  /** The chirality of the four triangles of each plaquette, all clockwise. */
  private static final String CHIRAL =
      """
      model { type = custom, terms = [
        { on = nearest, op = "S.S" }, { on = next-nearest, op = "S.S", coefficient = 0.5 }
        { on = [[0, 0], [1, 0], [1, 1]], op = "S.SxS" }, { on = [[1, 0], [1, 1], [0, 1]], op = "S.SxS" }
        { on = [[1, 1], [0, 1], [0, 0]], op = "S.SxS" }, { on = [[0, 1], [0, 0], [1, 0]], op = "S.SxS" } ] }
      measure.operators.chirality { on = [[0, 0], [1, 0], [1, 1]], op = "S.SxS" }
      """;

  @TempDir Path folder;

  private static Result run(String config) {
    return new Jpeps().run(config).result();
  }

  /**
   * Hasik's best state at D = 2 conserves Sz. Directional moves agree, with charges and without.
   */
  @Test
  void chargesReachTheDenseMinimum() {
    Result result =
        run(
            C4V
                + """
            state { D = 2, symmetry = [Sz] }, environment.chi = 16
            stages = [{}, { environment.type = ctm, evolution.steps = 0 }, { environment.type = ctm, state.symmetry = [], evolution.steps = 0 }]
            """);
    assertThat(result.stages())
        .allSatisfy(end -> assertThat(end.energyPerSite()).isCloseTo(-0.6602311, within(2e-7)));
    assertThat(result.doubts()).isEmpty();
  }

  @Test
  void aParityNeedsNoSecondSublattice() {
    String paramagnet = C4V + "model { type = ising, h = 4 }, state.D = 2, environment.chi = 12\n";
    Runs.assertSound(
        run(paramagnet + "state.symmetry = [parity]"), run(paramagnet).energyPerSite(), 1e-7);
  }

  @Test
  void aDescentWithChargesResumes() {
    Runs.assertResumes(
        C4V + "state { D = 3, symmetry = [Sz] }, environment.chi = 9, evolution.steps = 4",
        2,
        folder);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"0.5, 3, 30, 90, -0.491058, 2e-6", "0, 5, 50, 150, -0.66937, 0"})
  void theyReachHasiksEnergies(
      double j2, int d, int chi, int measuredAt, double energy, double tolerance) {
    Result result =
        run(
            C4V
                + "model.J2 = %s, state { D = %d, symmetry = [Sz] }, stages = [{ environment.chi = %d }, { environment.chi = %d, evolution.steps = 0 }]"
                    .formatted(j2, d, chi, measuredAt));
    assertThat(result.energyPerSite()).isBetween(energy - 1e-4, energy + tolerance);
    assertThat(result.converged()).isTrue();
  }

  @Tag("slow")
  @Test
  void aChiralTermIsDescendedAndMeasuredAsByDirectionalMoves() {
    Outcome outcome =
        new Jpeps()
            .run(
                C4V
                    + CHIRAL
                    + """
            state { D = 3, initial { type = random, complex = true } }, environment.chi = 12
            stages = [{ evolution.steps = 2 }, { environment.type = ctm, evolution.steps = 0 }]
            """);
    Result result = outcome.result();
    assertThat(Math.abs(result.observables().get("chirality"))).isGreaterThan(1e-5);
    assertThat(result.energyPerSite())
        .isLessThan(outcome.history().get(0).energyPerSite())
        .isCloseTo(result.stages().get(0).energyPerSite(), within(1e-6));
  }

  /** A real tensor has no chirality, and so at best the energy of the J1-J2 model. */
  @Tag("slow")
  @Test
  void itLowersTheEnergyFarBelowThatOfAnyRealTensor() {
    assertThat(
            run(C4V + CHIRAL + "state.D = 3, environment.chi = 18, evolution.steps = 29")
                .energyPerSite())
        .isLessThan(-0.55);
  }

  /** Each site has a singlet on one link: A(s; v, 0, 0, 0) = ε(s, v), and its rotations. */
  private static Tensor rvb() {
    double[] entries = new double[2 * 81];
    for (int stride : new int[] {1, 3, 9, 27}) {
      entries[2 * stride] = 1;
      entries[81 + stride] = -1;
    }
    return Tensor.real(entries, 2, 3, 3, 3, 3);
  }

  @Test
  void singletsHoldTheRvbStateAndEndNoHigherWithoutAMoment() {
    Path file = folder.resolve("rvb.h5");
    StateFile.write(file, Ipeps.of(UnitCell.rectangle(1, 1), List.of(rvb())));
    String small = SINGLETS + "environment { chi = 18, tolerance = 1e-7 }\n";
    // These states are critical, so they are compared at the χ at which the search checks them.
    String measuring = "{ evolution.steps = 0, environment.chi = 36 }";
    Result valenceBonds = run(small + Runs.startingFrom(file) + "stages = [" + measuring + "]");
    assertThat(valenceBonds.energyPerSite()).isCloseTo(-0.476, within(3e-3));
    Result lowest = run(small + "stages = [{ evolution.steps = 2 }, " + measuring + "]");
    assertThat(lowest.energyPerSite()).isLessThan(valenceBonds.energyPerSite() + 1e-7);
    assertThat(lowest.stages().get(0).orderParameter()).isLessThan(1e-7);
  }

  /** Spin 2 with a spin ½ on each link has one singlet. */
  @Test
  void theAkltStateNeedsNoDescent() {
    Result result =
        run(
            """
            model { type = custom, spin = 2, terms = [{ on = nearest, op = "S.S / 28 + (S.S)^2 / 40 + (S.S)^3 / 180 + (S.S)^4 / 2520" }] }
            environment { type = c4v, chi = 16 }, update.type = variational, state.ansatz { type = su2, spins = [1/2] }
            """);
    Runs.assertSound(result, 0, 1e-7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          state { D = 4, ansatz { type = su2, spins = [0, 1/2] } } | must be 3
          state.ansatz { type = su2, spins = [0, 1] } | make no singlet
          state.ansatz { type = su2, spins = [0.3] } | multiples of 1/2
          state.ansatz { type = su2, spins = [0, 1/2] }, environment.type = ctm | needs environment.type = c4v
          state.ansatz { type = su2, spins = [0, 1/2] }, model.hx = 1 | does not conserve
          state { D = 2, symmetry = [Sz] }, model.J = -1, model.delta = 2 | in an antiferromagnet only
          state { D = 2, magnetisation = 1/4 } | can only be 0
          state { D = 2, symmetry = [Sz] }, stages = [{ environment.type = ctm, update.type = simple }, {}] | Take it in both stages
          model.spin = 2, state.ansatz { type = su2, spins = [1/2] }, stages = [{}, { state.ansatz.spins = [0, 1/2] }] | add to the end
          state.D = 2, model.type = hubbard | neither fermions
          state.D = 2, model { type = custom, terms = [{ on = x, op = "S.S" }] } | the square's symmetry
          """)
  void badInputIsRefused(String config, String words) {
    Runs.assertRefused(C4V + config, words);
  }
}
