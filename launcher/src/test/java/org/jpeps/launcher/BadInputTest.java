package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.jpeps.api.Names;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          enviroment.chi = 20            | enviroment            | Did you mean 'environment'?
          environment.xhi = 20           | environment.xhi       | Did you mean 'chi'?
          environment.ctm.max-sweep = 5  | environment.ctm.max-sweep | Did you mean 'max-sweeps'?
          update.type = fast-ful         | update.type           | Did you mean 'fast-full'?
          update.fit.tolerence = 1       | update.fit.tolerence  | Did you mean 'tolerance'?
          evolution.mode = imaginery     | evolution.mode        | Did you mean 'imaginary'?
          state.D = 0                    | state.D               | at least 1, not 0
          state.D = 2.5                  | state.D               | a whole number
          state.d = 3                    | state.d               | Did you mean 'D'?
          evolution.tau = [0.1, -0.05]   | evolution.tau[1]      | above 0, not -0.05
          evolution.tau = []             | evolution.tau         | at least one
          environment.chi = many         | environment.chi       | expected a number
          gauge = local                  | gauge                 | this is a section
          model.h = 3                    | model.h               | 'heisenberg' does not use this option
          update { type = simple, fit.tolerance = 1 } | update.fit | since it has none. Remove it, or put it under update.TYPE
          model.ising.hh = 3             | model.ising.hh        | Did you mean 'h'?
          model.heisenberg.spin = 0.7    | model.spin            | multiple of 1/2
          lattice.cell = "1x1"           | lattice.cell          | to itself, and a gate needs two different tensors. The cell "2x2" would work
          lattice.cell = [[A,B],[A]]     | lattice.cell          | differ in length
          lattice.cell = checkers        | lattice.cell          | Did you mean 'checkerboard'?
          model.J2 = 0.5, lattice.cell = checkerboard | lattice.cell | a diagonal term joins tensor A to itself
          model.J3 = 0.5, lattice { type = custom, axes = [[1, 0], [0, 9]] } | model.J3 | no bonds called 'third-nearest'
          lattice { type = triangular, cell = "2x2" } | lattice.cell | lattice.cell = [[A,B,C],[B,C,A],[C,A,B]] holds it
          lattice { type = triangular, cell = "2x2" }, state.initial.order = 120 | state.initial.order | [[A,B,C],[B,C,A],[C,A,B]] holds it
          evolution.mode = real          | evolution.steps       | is required in real mode
          evolution { mode = thermal, steps = 1 }, state.initial.type = random | state.initial | infinite temperature
          model.J2 = 0.5, state.initial.order = stripez | state.initial.order | Did you mean 'stripes'?
          sweep.update = [{ type = full }] | sweep.update | only single settings
          model { J = 1, delta = ${model.J} }, sweep.model.J = [1, 2] | sweep | refers to a swept key
          sweep.state.D = [3, 2], study.warm-start = state.D | study.warm-start | a lower D
          stages = [{}, { state.DD = 3 }] | state.DD             | Did you mean 'D'?
          stages = [{}, { model.spin = 1 }] | stages             | cannot follow
          model { type = custom, terms = [{ on = x, op = "Sz Sz" }, { on = x, op = "S+ S-" }] } | model.terms[1] | not Hermitian
          model { type = custom, terms = [{ on = neerest, op = "Sz Sz" }] } | model.terms[0] | Did you mean 'nearest'?
          model { type = custom, terms = [{ on = site, op = "Sw" }] } | model.terms[0].op | no operator 'Sw'
          model { type = custom, terms = [{ on = site, op = "Sz Sz" }] } | model.terms[0] | acts on one site
          model { type = custom, terms = [{ on = site, matrix = [[1, 0]] }] } | model.terms[0] | not square
          checkpoint.interval = 2f       | checkpoint.interval   | a duration such as
          checkpoint.interval = 1d s     | checkpoint.interval   | a duration such as
          checkpoint.interval = 0x10     | checkpoint.interval   | a duration such as
          checkpoint.interval = -1h      | checkpoint.interval   | at least 0
          slurm.margin = 1d              | slurm.margin          | no suffix or unit
          model.J = 2f                   | model.J               | no suffix or unit
          model.J = 1/2D                 | model.J               | no suffix or unit
          model.J = 1.5d-3               | model.J               | exponent with e
          model.spin = 1½                | model.spin            | expected a number
          seed = 0x1p3                   | seed                  | in decimal
          evolution.tau = [0.1, 1e-2d]   | evolution.tau[1]      | no suffix or unit
          evolution.tol = 1              | evolution.tol         | Did you mean 'tolerance'?
          measure.correlators = ["Sz Q"] | measure.correlators[0] | no operator 'Q'
          """)
  void isRefusedWithKeyFileLineAndRemedy(String line, String key, String remedy) {
    Cli cli = new Cli(folder);
    Cli.Ended ended = cli.run("model.type = heisenberg\nstate.D = 2\n" + line + "\n");
    assertThat(ended.exit()).isEqualTo(2);
    assertThat(ended.err()).contains("test.conf:3: " + key + ": ", remedy).doesNotContain("\tat ");
    assertThat(cli.out()).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          model.type = kitaev, lattice.type = kagome | choose another lattice. Terms here can be on: down, nearest, next-nearest, site
          model.type = kitaev, lattice.type = square | no bonds called 'z', on which this term acts
          model { type = custom, terms = [{ on = A, op = Sz }] } | 'A' is a tensor of the unit cell
          model { type = custom, terms = [{ on = antidiagonal, op = "Sz Sz" }] }, lattice.type = triangular | no bonds called 'antidiagonal'
          model { type = custom, terms = [{ on = site, op = n }] } | no operator 'n'. Valid: Id, S+
          model.type = clock              | Valid: bose-hubbard
          evolution.mode = quench         | Valid: imaginary, real, thermal
          environment.D = 3               | unknown key. Valid: chi
          state.initial { type = file, path = "state.conf" } | no such file
          include "other.conf"            | no such file
          """)
  void whatResemblesNoNameGetsTheReasonAndNoSuggestion(String line, String reason) {
    Cli.Ended ended = new Cli(folder).run("model.type = heisenberg\nstate.D = 2\n" + line + "\n");
    assertThat(ended.exit()).isEqualTo(2);
    assertThat(ended.err()).contains(reason).doesNotContain("Did you mean");
  }

  @Test
  void theNearestNameIsStillFoundHoweverFarItIs() {
    assertThat(Names.nearest("A", List.of("nearest", "x"))).contains("x");
  }

  @Test
  void aFaultyOverrideIsBlamedOnTheCommandLine() {
    Cli.Ended ended = new Cli(folder).run("model.type = ising, state.D = 2", "state.D=-1");
    assertThat(ended.exit()).isEqualTo(2);
    assertThat(ended.err()).contains("command line: state.D: must be at least 1");
  }

  @Test
  void whatIsRequiredIsNamed() {
    assertThat(new Cli(folder).run("state.D = 2").err())
        .contains("model.type: is required", "heisenberg");
    assertThat(new Cli(folder).run("model.type = ising").err()).contains("state.D: is required");
  }

  @Test
  void aMissingFileIsNamedWithItsNeighbour() {
    Cli cli = new Cli(folder);
    cli.write("heisenberg.conf", "");
    Cli.Ended ended = cli.execute("run", folder.resolve("heisenburg.conf"));
    assertThat(ended.exit()).isEqualTo(2);
    assertThat(ended.err())
        .contains("heisenburg.conf: no such file", "Did you mean 'heisenberg.conf'?");
  }

  @Test
  void brokenSyntaxIsNamedWithItsLine() {
    Cli.Ended ended = new Cli(folder).run("state.D = 2\nmodel { type = ising }}\n");
    assertThat(ended.exit()).isEqualTo(2);
    assertThat(ended.err()).containsPattern("test.conf: ?2");
  }
}
