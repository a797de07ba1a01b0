package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import org.jpeps.api.BadInputException;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.launcher.internal.tenes.TenesImport;
import org.jpeps.runtime.internal.hdf5.StateFile;
import org.jpeps.runtime.internal.io.AtomicFiles;
import org.jpeps.runtime.internal.states.PepsTorchWriter;
import org.jpeps.runtime.internal.states.StoredStates;
import org.jpeps.testkit.BlockGenerators;
import org.jpeps.testkit.FermionGenerators;
import org.jpeps.testkit.Generators;

/** Whatever a reader is given, it answers with a result or with a refusal that names the cause. */
class ArbitraryInputTest {
  private static final String SEED = "20150720";

  private static final String TOML =
      """
      [model]
      type = "spin"
      J = 1
      "J0'z" = 0.5
      [lattice]
      type = "kagome"
      L = 2
      virtual_dim = 2
      initial = "antiferro"
      [parameter.general]
      mode = "time evolution"
      [parameter.simple_update]
      tau = [0.1, 0.01]
      num_step = [3, 4]
      [correlation]
      r_max = 3
      operators = [[0, 1]]
      """;

  private static final List<String> PIECES =
      List.of(
          "",
          "\n",
          "[",
          "]",
          "{",
          "}",
          "\"",
          "'",
          "=",
          ".",
          ",",
          "-",
          "0",
          "1e999",
          "nan",
          "inf",
          "99999999999999999999",
          "true",
          "1979-05-27",
          "\\u0000",
          "\"\\n\" = 1\n",
          "[[model]]\n",
          "[".repeat(5000),
          "a.".repeat(5000),
          "{a=".repeat(5000));

  @Provide
  Arbitrary<String> tomls() {
    Arbitrary<String> piece =
        Arbitraries.oneOf(Arbitraries.of(PIECES), Arbitraries.strings().ofMaxLength(4));
    return Arbitraries.frequencyOf(
        Tuple.of(1, Arbitraries.strings().ofMaxLength(80)),
        Tuple.of(
            9,
            Combinators.combine(
                    Arbitraries.integers().between(0, TOML.length() - 4),
                    Arbitraries.integers().between(0, 3),
                    piece)
                .as((at, cut, text) -> TOML.substring(0, at) + text + TOML.substring(at + cut))));
  }

  @Property(seed = SEED, tries = 3000)
  void anyTextIsImportedAsHoconOrRefused(@ForAll("tomls") String toml) {
    try {
      assertThat(
              ConfigFactory.parseString(TenesImport.of(toml, any -> Optional.empty()).hocon())
                  .hasPath("model.terms"))
          .isTrue();
    } catch (BadInputException refusal) {
      assertThat(refusal.getMessage()).contains(": ");
    }
  }

  @Provide
  Arbitrary<Ipeps> states() {
    return Arbitraries.oneOf(
        Generators.states(2), BlockGenerators.states(), FermionGenerators.states());
  }

  /** HDF5 has a digest, so a state that is read is the one that was written. */
  @Property(seed = SEED, tries = 300)
  void aDamagedStateFileIsReadWholeOrRefused(@ForAll("states") Ipeps state, @ForAll long seed)
      throws IOException {
    read(".h5", file -> StateFile.write(file, state), seed)
        .ifPresent(
            found ->
                assertThat(found.tensors())
                    .zipSatisfy(
                        state.tensors(),
                        (own, written) -> assertThat(own.toArray()).isEqualTo(written.toArray())));
  }

  @Property(seed = SEED, tries = 300)
  void damagedJsonGivesAFiniteStateOrIsRefused(@ForAll long seed) throws IOException {
    String json =
        PepsTorchWriter.render(
            Generators.state(
                new SplittableRandom(seed), UnitCell.checkerboard(), seed % 2 == 0, 1, link -> 1));
    read(".json", file -> AtomicFiles.writeText(file, json), seed)
        .ifPresent(found -> assertThat(found.tensors()).allMatch(Tensor::isFinite));
  }

  private static Optional<Ipeps> read(String extension, Consumer<Path> writing, long seed)
      throws IOException {
    Path file = Files.createTempFile("damaged", extension);
    try {
      writing.accept(file);
      RandomGenerator random = new SplittableRandom(seed);
      byte[] bytes = Files.readAllBytes(file);
      for (int count = 1 + random.nextInt(3); count > 0; count--) {
        bytes[random.nextInt(bytes.length)] =
            (byte) (random.nextBoolean() ? random.nextInt(256) : '0' + random.nextInt(10));
      }
      Files.write(
          file,
          random.nextInt(8) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
      return Optional.of(StoredStates.read(file, Optional.empty()));
    } catch (BadInputException refusal) {
      assertThat(refusal).hasMessageContaining("damaged");
      return Optional.empty();
    } finally {
      Files.delete(file);
    }
  }
}
