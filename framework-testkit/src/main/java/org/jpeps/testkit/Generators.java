package org.jpeps.testkit;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Joiner;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.state.SquareSymmetry;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** Arbitrary tensors, cells, states and gauges: small, of unequal dimensions, and often complex. */
public final class Generators {
  private Generators() {}

  /**
   * A contraction with its operands.
   *
   * @param inputs the index letters of each operand
   * @param output those of the result
   * @param operands tensors that fit the letters
   */
  public record Network(List<String> inputs, String output, List<Tensor> operands) {
    /** As {@link TensorAlgebra#contract} takes it. */
    public String diagram() {
      return String.join(", ", inputs) + " -> " + output;
    }
  }

  /** Whatever a function makes of a seeded source of randomness. A failure reports the value. */
  public static <T> Arbitrary<T> seeded(Function<RandomGenerator, T> maker) {
    return Arbitraries.randomValue(random -> maker.apply(new SplittableRandom(random.nextLong())));
  }

  /** Tensors of one rank, with dimensions from 1 to {@code largest}. */
  public static Arbitrary<Tensor> tensors(int rank, int largest) {
    return seeded(
        random ->
            Tensor.random(
                random, random.nextBoolean(), random.ints(rank, 1, largest + 1).toArray()));
  }

  /** Matrices of any scale. Half of them lack full rank, and a few are zero. */
  public static Arbitrary<Tensor> matrices() {
    return seeded(
        random -> {
          boolean complex = random.nextBoolean();
          int rows = random.nextInt(1, 13);
          int columns = random.nextInt(1, 13);
          int rank = random.nextBoolean() ? 12 : random.nextInt(Math.min(rows, columns));
          Tensor matrix =
              complex ? Tensor.zeros(rows, columns).toComplex() : Tensor.zeros(rows, columns);
          for (int i = 0; i < rank; i++) {
            matrix =
                matrix.plus(
                    Tensor.random(random, complex, rows, 1)
                        .kron(Tensor.random(random, complex, 1, columns)));
          }
          return matrix.times(Math.pow(10, random.nextInt(-20, 21)));
        });
  }

  /** Networks of one to five operands, real and complex mixed, that may be disconnected. */
  public static Arbitrary<Network> networks() {
    return seeded(
        random -> {
          int count = random.nextInt(1, 6);
          List<List<Character>> lists =
              Stream.<List<Character>>generate(ArrayList::new).limit(count + 1L).toList();
          Map<Character, Integer> dimensions = new HashMap<>();
          int volume = 1;
          for (char letter : Lists.charactersOf("aAbBcCdDeE".substring(random.nextInt(8)))) {
            int dimension =
                random.nextInt(
                    1,
                    Math.max(1, Math.min(random.nextInt(4) == 0 ? 20 : 4, 100_000 / volume)) + 1);
            volume *= dimension;
            dimensions.put(letter, dimension);
            int first = random.nextInt(count + 1);
            for (int owner : List.of(first, (first + random.nextInt(1, count + 1)) % (count + 1))) {
              lists.get(owner).add(random.nextInt(lists.get(owner).size() + 1), letter);
            }
          }
          boolean anyComplex = random.nextBoolean();
          List<Tensor> operands = new ArrayList<>();
          for (List<Character> letters : lists.subList(0, count)) {
            int[] shape =
                letters.stream()
                    .mapToInt(letter -> requireNonNull(dimensions.get(letter)))
                    .toArray();
            operands.add(Tensor.random(random, anyComplex && random.nextBoolean(), shape));
          }
          List<String> words = lists.stream().map(letters -> Joiner.on("").join(letters)).toList();
          return new Network(words.subList(0, count), words.get(count), operands);
        });
  }

  /** Cells on which no link joins a tensor to itself. */
  public static Arbitrary<UnitCell> cells() {
    return Arbitraries.of(
        UnitCell.checkerboard(),
        UnitCell.rectangle(2, 2),
        UnitCell.rectangle(3, 2),
        UnitCell.pattern(
            List.of(List.of("A", "B", "C"), List.of("B", "C", "A"), List.of("C", "A", "B"))));
  }

  /** Spin-½ states without symmetry, with links from 1 to {@code largest}, that a small χ holds. */
  public static Arbitrary<Ipeps> states(int largest) {
    return cells()
        .flatMap(
            cell ->
                seeded(
                    random -> {
                      boolean complex = random.nextBoolean();
                      return state(
                          random,
                          cell,
                          complex,
                          0.3,
                          link -> random.nextInt(5) == 0 ? 1 : random.nextInt(2, largest + 1));
                    }));
  }

  /**
   * A random spin-½ state.
   *
   * @param entanglement the factor on an element for each of its legs that is not at index 0
   * @param dimensions asked once for each link
   */
  public static Ipeps state(
      RandomGenerator random,
      UnitCell cell,
      boolean complex,
      double entanglement,
      ToIntFunction<Link> dimensions) {
    Map<Link, Integer> chosen = new HashMap<>();
    cell.links().forEach(link -> chosen.put(link, dimensions.applyAsInt(link)));
    List<Tensor> tensors = new ArrayList<>();
    for (int site : cell.sites()) {
      int[] shape = {2, 0, 0, 0, 0};
      Tensor base = Tensor.random(random, complex, 2, 1, 1, 1, 1).normalized();
      for (Direction leg : Direction.values()) {
        shape[leg.axis()] = requireNonNull(chosen.get(cell.link(site, leg)));
        base = base.padded(leg.axis(), shape[leg.axis()]);
      }
      Tensor tensor = base.times(1.5).plus(Tensor.random(random, complex, shape).times(0.6));
      for (Direction leg : Direction.values()) {
        double[] damping = new double[shape[leg.axis()]];
        Arrays.setAll(damping, i -> i == 0 ? 1 : entanglement);
        tensor = tensor.scaled(leg.axis(), Spectrum.of(damping));
      }
      tensors.add(tensor);
    }
    return Ipeps.of(cell, tensors);
  }

  /** Two to four spins ½ in any order, anywhere within the 3×3 tensors of a cell of that size. */
  public static Arbitrary<SiteGroup> groups() {
    return seeded(
        random -> {
          List<Offset> sites =
              random
                  .ints(0, 9)
                  .distinct()
                  .limit(random.nextInt(2, Term.MOST_SITES + 1))
                  .mapToObj(at -> new Offset(at % 3, at / 3))
                  .toList();
          return new SiteGroup(
              3 * sites.get(0).dy() + sites.get(0).dx(),
              Lists.transform(sites, site -> site.from(sites.get(0))),
              2);
        });
  }

  /** Changes of gauge, to be applied to any link of any state. */
  public static Arbitrary<GaugeChange> gauges() {
    return seeded(
        random -> new GaugeChange(random.nextLong(), random.nextBoolean(), random.nextInt(2)));
  }

  /** Single tensors with the square's symmetry, real and complex. */
  public static Arbitrary<Ipeps> symmetricStates(int bondDimension) {
    return seeded(
        random -> {
          Ipeps any =
              state(
                  random,
                  UnitCell.rectangle(1, 1),
                  random.nextBoolean(),
                  0.5,
                  link -> bondDimension);
          return any.withTensors(List.of(SquareSymmetry.partOf(any.tensor(0))));
        });
  }
}
