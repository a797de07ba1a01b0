package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.reports.internal.files.Csv;
import org.jpeps.runtime.internal.hdf5.StateFile;
import org.jpeps.testkit.Contract;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepTest {
  private static final String ISING =
      "model.type = ising, state.D = 2, environment.chi = 8, evolution { tau = 0.02, steps = 10 }\n";

  @TempDir Path folder;

  private static List<CSVRecord> summary(Cli cli) throws IOException {
    return CSVParser.parse(cli.read("summary.csv"), CSVFormat.DEFAULT.builder().setHeader().get())
        .getRecords();
  }

  @Test
  void everyCombinationRunsOnceAlsoAfterValuesAreAdded() throws IOException {
    Cli cli = new Cli(folder);
    String config =
        ISING
            + "update.fast-full.moves = 2, sweep { model.h = [1, 2.5], update.type = [simple, fast-full] }";
    assertThat(cli.run(config).exit()).isZero();
    assertThat(summary(cli))
        .extracting(row -> row.get("status"))
        .containsExactly("done", "done", "done", "done");
    assertThat(Double.parseDouble(summary(cli).get(3).get("energyPerSite")))
        .isEqualTo(
            new Jpeps().run(ISING + "model.h = 2.5, update.moves = 2").result().energyPerSite());

    assertThat(cli.execute("run", cli.out().resolve("config.conf"), "--out", cli.out()).err())
        .doesNotContain("running", "jpeps:");
    Cli.Ended more = cli.run(config, "sweep.model.h=[1.0, 2, 2.5]");
    assertThat(more.err().lines().filter(line -> line.endsWith("running")))
        .hasSize(2)
        .allMatch(line -> line.contains("h=2_"));
    assertThat(summary(cli)).hasSize(6);
    assertThat(cli.run(config, "seed=2").err()).contains("different configuration: seed");
    assertThat(cli.run(config, "model.h=1").err()).contains("the swept keys are");
  }

  @Test
  void aPointThatFailsIsRecordedAndTheRestGoOn() throws IOException {
    Cli cli = new Cli(folder);
    assertThat(cli.run(ISING + "model.h = 1, sweep.evolution.tau = [1e6, 0.01]").exit())
        .isEqualTo(1);
    assertThat(summary(cli)).extracting(row -> row.get("status")).containsExactly("failed", "done");
    assertThat(summary(cli).get(0).get("error")).contains("step 1");
  }

  @Test
  void aPointCanStartFromItsNeighbour() {
    Cli cli = new Cli(folder);
    String config = ISING + "evolution.steps = 0, study.warm-start = model.h, sweep.model.h = ";
    cli.run(config + "[1, 3]");
    assertThat(cli.run(config + "[1, 2, 3]").exit()).isZero();
    Tensor first = StateFile.read(cli.out().resolve("model.h=1/state.h5")).tensor(0);
    for (String point : List.of("model.h=2", "model.h=3")) {
      Contract.assertClose(
          StateFile.read(cli.out().resolve(point + "/state.h5")).tensor(0), first, 0);
    }
  }

  @Test
  void aSweepOfALaterFormatIsRefusedAndLeftAlone() throws IOException {
    Cli cli = new Cli(folder);
    Files.createDirectory(cli.out());
    String later = "{ \"format\" : 2, \"points\" : \"of another shape\" }";
    cli.write("out/sweep.json", later);
    Path sweep = cli.write("sweep.conf", ISING + "sweep.model.h = [1]");
    for (Path config : List.of(sweep, cli.write("single.conf", ISING))) {
      for (List<String> words :
          List.of(List.of("run"), List.of("run", "--task=0"), List.of("submit", "--dry-run"))) {
        Cli.Ended ended =
            cli.execute(
                Stream.concat(words.stream(), Stream.of(config, "--out", cli.out())).toArray());
        assertThat(ended.exit()).isEqualTo(2);
        assertThat(ended.err()).contains("sweep.json has format version 2");
      }
    }
    assertThat(cli.out().toFile().list()).containsExactly("sweep.json");
    assertThat(cli.read("sweep.json")).isEqualTo(later);

    cli.write("out/sweep.json", "{ \"form");
    assertThat(cli.execute("run", sweep, "--out", cli.out()).exit()).isZero();
  }

  @Test
  void usersTextStaysText() {
    Cli cli = new Cli(folder);
    String label = "<script>alert(1)</script>";
    String config =
        ISING
            + "sweep.lattice.cell = [[[\"=1+1\", \""
            + label
            + "\"], [\""
            + label
            + "\", \"=1+1\"]], checkerboard]";
    assertThat(cli.run(config).exit()).isZero();
    assertThat(cli.read("report.html"))
        .contains("&lt;script&gt;")
        .doesNotContain("<script", "src=", "href=");
    assertThat(Csv.render(List.of(List.of("=1+1", "-0.5", -0.5)))).isEqualTo("'=1+1,-0.5,-0.5\n");

    Path odd = folder.resolve("it's $(here)\n#SBATCH");
    Cli.Ended script =
        cli.execute(
            "submit",
            folder.resolve("test.conf"),
            "--out",
            odd,
            "--dry-run",
            "slurm { cpus = 2, memory = 2G, partition = short }");
    assertThat(script.out())
        .contains(
            "--array=0-1\n",
            "--mem=2048M",
            "--cpus-per-task=2",
            "--partition=short",
            "/it'\\''s $(here)\n#SBATCH'");
    assertThat(odd).doesNotExist();
    assertThat(
            cli.execute(
                    "submit",
                    folder.resolve("test.conf"),
                    "--out",
                    odd,
                    "slurm.partition=\"a; rm x\"")
                .exit())
        .isEqualTo(2);
  }

  @Test
  void theReportCanBeWrittenAgainAndExtrapolates() throws IOException {
    Cli cli = new Cli(folder);
    cli.run(
        "model.type = heisenberg, update.type = simple, environment.chi = 12, evolution.steps = 0, sweep.state.D = [2, 3, 4]");
    String page = cli.read("report.html");
    Files.delete(cli.out().resolve("report.html"));
    assertThat(cli.execute("report", cli.out()).exit()).isZero();
    assertThat(cli.read("report.html"))
        .isEqualTo(page)
        .contains("Extrapolation", "Accuracy against time", "±");
    assertThat(cli.read("plots/extrapolation-energy-D.svg")).startsWith("<svg");
    assertThat(cli.read("extrapolation.csv").lines()).hasSize(5);
  }

  @Test
  void whatCannotFitIsRefusedWithItsEstimate() {
    Cli cli = new Cli(folder);
    for (String command : List.of("run", "check")) {
      Cli.Ended ended =
          cli.execute(
              command,
              cli.write(
                  "big.conf", "model.type = heisenberg, state.D = 40, environment.chi = 5000"));
      assertThat(ended.exit()).isEqualTo(2);
      assertThat(ended.err()).containsPattern("needs about [\\d.]+ PiB");
    }
    String thirty = IntStream.range(1, 31).boxed().toList().toString();
    assertThat(
            cli.run(
                    ISING
                        + "sweep { seed = %1$s, model.h = %1$s, model.J = %1$s }".formatted(thirty))
                .err())
        .contains("27000 points exceed the limit");
    assertThat(cli.run(ISING + "lattice.cell = \"999x999\"").err())
        .contains("exceed the limit of 1024");
    assertThat(cli.run(ISING + " ".repeat(2 << 20)).err()).contains("exceeds the limit of 1 MiB");
    assertThat(cli.execute("check", cli.write("small.conf", ISING)).out())
        .contains("ising on square, cell checkerboard, D = 2", "memory: about");
    assertThat(cli.out()).doesNotExist();
  }
}
