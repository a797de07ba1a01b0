package org.jpeps.update;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.model.Bond;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Lattice;
import org.jpeps.api.model.Order;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.Diagonal;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Pair;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.Step;
import org.jpeps.api.update.Update;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.Contract;
import org.jpeps.testkit.Generators;
import org.jpeps.testkit.KnownCases;
import org.jpeps.update.internal.trotter.Trotter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Gates across a plaquette, against the exact evolution of the four spins of an isolated one. */
class DiagonalGatesTest {
  private static final UnitCell CELL = UnitCell.rectangle(2, 2);
  private static final SiteSpace SPIN = KnownCases.SPIN_HALF;

  private record Plaquettes() implements Lattice {
    @Override
    public int sitesPerTensor() {
      return 1;
    }

    @Override
    public List<Bond> bonds(int x, int y) {
      return y % 2 == 0
          ? List.of(
              new Bond(List.of(x % 2 == 0 ? "falling" : "rising"), 0, 0, x % 2 == 0 ? 1 : -1, 1))
          : List.of();
    }

    @Override
    public List<UnitCell> cells() {
      return List.of(CELL);
    }

    @Override
    public List<Order> orders() {
      return List.of(Order.UNIFORM);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "simple, 1",
    "simple, 2",
    "fast-full, 1",
    "fast-full, 2",
    "full, 2",
    "neighbourhood, 2",
    "'neighbourhood, update.cluster = nnn, fit.type = fet', 2",
    "'fast-full, fit.type = eat', 2"
  })
  void followTheExactEvolution(String type, int order) {
    Components components =
        Components.of(
            "state.D = 16, gauge.type = local, environment { type = ctm, chi = 20 }, update.type = "
                + type);
    TensorAlgebra algebra = components.algebra();
    Map<Pair, Tensor> terms =
        Map.of(
            new Diagonal(0, Direction.EAST),
            SPIN.operator("X Y"),
            new Diagonal(1, Direction.SOUTH),
            SPIN.operator("Z X"));
    Hamiltonian hamiltonian =
        KnownCases.hamiltonian(
            new Plaquettes(),
            CELL,
            new Term("falling", SPIN.operator("X Y")),
            new Term("rising", SPIN.operator("Z X")));
    Ipeps start = Generators.state(new SplittableRandom(1), CELL, true, 1, link -> 1);

    Update update = components.get(Update.class);
    Environment current = update.start(start);
    for (int number = 1; number <= 2 * order - 1; number++) {
      current = update.step(current, new Step(hamiltonian, new Complex(0, -0.2), order, number));
    }

    Environment exact =
        components.get(EnvironmentScheme.class).converge(current.state()).environment();
    terms.forEach(
        (pair, term) -> {
          Tensor before =
              start
                  .tensor(pair.site())
                  .reshape(2, 1)
                  .kron(start.tensor(pair.other(CELL)).reshape(2, 1));
          Tensor after =
              algebra
                  .multiply(algebra.exp(term, new Complex(0, -0.2 * (2 * order - 1))), before)
                  .normalized();
          Contract.assertClose(
              components.get(Densities.class).of(exact, pair), after.kron(after.adjoint()), 1e-8);
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void bothRoutesGetTheSameWeight(int order) {
    Hamiltonian hamiltonian =
        KnownCases.hamiltonian(CELL, new Term(Term.NEXT_NEAREST, KnownCases.exchange()));
    Trotter trotter = Components.of("").get(Trotter.class);
    Map<List<Object>, Long> uses =
        IntStream.of(1, 2)
            .mapToObj(
                number ->
                    trotter.layers(
                        new Step(hamiltonian, Complex.of(-0.1), order, number),
                        Generators.state(new SplittableRandom(1), CELL, false, 2, link -> 1)))
            .flatMap(List::stream)
            .map(layer -> layer.get(0).route())
            .filter(route -> route.length() == 3)
            .collect(
                Collectors.groupingBy(
                    route -> List.of(route.pair(), route.sites().get(1)), Collectors.counting()));
    assertThat(uses).hasSize(16);
    assertThat(Set.copyOf(uses.values())).hasSize(1);
  }
}
