package org.jpeps.testkit;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jpeps.testkit.Contract.assertClose;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Differentiable;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.Gradients;
import org.jpeps.api.environment.Refinable;
import org.jpeps.api.environment.SquareSymmetric;
import org.jpeps.api.environment.WideFrames;
import org.jpeps.api.state.Diagonal;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.state.SquareSymmetry;
import org.jpeps.api.state.Support;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;

/**
 * What an {@link EnvironmentScheme} that is {@link Differentiable} must do. It is tried at a χ that
 * really truncates, since at a larger one wrong formulas pass.
 */
public abstract class GradientContract extends Contract {
  private static final int CHI = 4;
  private static final double STEP = 1e-4;

  /** Takes the HOCON that chooses the scheme, which must also be {@link Refinable}. */
  protected GradientContract(String hocon) {
    super(hocon);
  }

  /** The cells to try, unless the scheme needs a single symmetric tensor. */
  @Provide
  protected Arbitrary<UnitCell> cells() {
    return Arbitraries.of(
        UnitCell.rectangle(1, 1), UnitCell.checkerboard(), UnitCell.rectangle(3, 1));
  }

  @Property(seed = SEED, tries = 6)
  void matchesFiniteDifferencesWhereChiTruncates(
      @ForAll long seed, @ForAll("cells") UnitCell cell, @ForAll boolean complex) {
    RandomGenerator random = new SplittableRandom(seed);
    Ipeps state = state(random, cell, complex);
    assertThat(scheme().converge(state).convergence().truncationError()).isGreaterThan(1e-9);
    assertExact(state, random);
  }

  @Property(seed = SEED, tries = 2)
  @Needs({Needs.Ability.CHARGES, Needs.Ability.ANY_STATE})
  void matchesThemWithChargesWhereSectorsAreEmpty(@ForAll long seed, @ForAll boolean complex) {

    RandomGenerator random = new SplittableRandom(seed);
    assertExact(
        BlockGenerators.charged(random, state(random, UnitCell.checkerboard(), complex)), random);
  }

  @Property(seed = SEED, tries = 3)
  @Needs({Needs.Ability.CHARGES, Needs.Ability.ANY_STATE})
  void matchesThemForFermions(
      @ForAll long seed, @ForAll("cells") UnitCell cell, @ForAll boolean complex) {

    RandomGenerator random = new SplittableRandom(seed);
    assertExact(FermionGenerators.graded(random, state(random, cell, complex)), random);
  }

  @Property(seed = SEED, tries = 2)
  @Needs(Needs.Ability.CHARGES)
  void matchesThemForOneTensorWithAParity(@ForAll long seed, @ForAll boolean complex) {
    RandomGenerator random = new SplittableRandom(seed);
    List<Charge> parities =
        Stream.of(0, 1, 0).map(parity -> Charge.of(List.of(2), List.of(parity))).toList();
    Leg link = Leg.of(parities);
    Tensor even =
        Blocks.part(
            state(random, UnitCell.rectangle(1, 1), complex)
                .tensor(0)
                .padded(Direction.NORTH.axis(), 3)
                .padded(Direction.SOUTH.axis(), 3),
            List.of(Leg.of(parities.subList(0, 2)), link, link, link, link),
            parities.get(0));
    assertExact(Ipeps.of(UnitCell.rectangle(1, 1), List.of(even)), random);
  }

  @Example
  void isFiniteAndRightWhereLinksAreUnused() {
    Tensor spin = Tensor.real(new double[] {0.6, 0.8}, 2);
    assertExact(
        Ipeps.product(UnitCell.rectangle(1, 1), List.of(spin)).padded(2), new SplittableRandom(1));
  }

  @Example
  void isInverseToTheTensorsScaleAndRealIfTheyAre() {
    RandomGenerator random = new SplittableRandom(2);
    Ipeps state = state(random, UnitCell.checkerboard(), false);
    Map<Support, Tensor> operators = operators(random, state);
    Tensor expected = gradient(state, operators).get(0);
    assertThat(expected.isComplex()).isFalse();
    for (double scale : new double[] {1e-6, 1e6}) {
      Ipeps scaled =
          state.withTensors(Lists.transform(state.tensors(), tensor -> tensor.times(scale)));
      assertClose(
          gradient(scaled, operators).get(0).times(scale), expected, 1e-7 * expected.norm());
    }
  }

  /**
   * Holds the gradient of random operators, on links, a diagonal and a wide pair of sites, against
   * a difference of fourth order.
   */
  protected final void assertExact(Ipeps state, RandomGenerator random) {
    Map<Support, Tensor> operators = operators(random, state);
    List<Tensor> direction =
        state.tensors().stream()
            .map(
                tensor ->
                    allowed(Blocks.randomLike(random, state.isComplex(), tensor))
                        .normalized()
                        .times(tensor.norm()))
            .toList();
    DoubleUnaryOperator odd =
        length ->
            value(state, direction, length, operators)
                - value(state, direction, -length, operators);
    double difference = (8 * odd.applyAsDouble(STEP) - odd.applyAsDouble(2 * STEP)) / (12 * STEP);
    double slope =
        Streams.zip(gradient(state, operators).stream(), direction.stream(), Tensor::inner)
            .mapToDouble(Complex::re)
            .sum();
    assertThat(slope).isCloseTo(difference, within(2e-7));
  }

  /** The scheme at the χ that is tried. */
  protected EnvironmentScheme scheme() {
    return components()
        .get(EnvironmentScheme.class)
        .as(Refinable.class)
        .orElseThrow()
        .refined(CHI, 1e-13, 300);
  }

  private List<Tensor> gradient(Ipeps state, Map<Support, Tensor> operators) {
    Environment environment = scheme().converge(state).environment();
    Gradients.Gradient found =
        components()
            .get(Gradients.class)
            .of(scheme(), environment, operators, 1e-10, Optional.empty());
    assertThat(found.converged()).isTrue();
    return found.tensors().stream().map(this::allowed).toList();
  }

  private double value(
      Ipeps state, List<Tensor> direction, double length, Map<Support, Tensor> operators) {
    Ipeps moved =
        state.withTensors(
            Streams.zip(
                    state.tensors().stream(),
                    direction.stream(),
                    (tensor, change) -> tensor.plusMultiple(length, change))
                .toList());
    Environment environment = scheme().converge(moved).environment();
    return operators.entrySet().stream()
        .mapToDouble(
            term ->
                term.getValue()
                    .inner(
                        requireNonNull(
                            components()
                                .get(Densities.class)
                                .on(environment, List.of(term.getKey()))
                                .get(term.getKey())))
                    .re())
        .sum();
  }

  private Ipeps state(RandomGenerator random, UnitCell cell, boolean complex) {
    boolean symmetric = scheme().is(SquareSymmetric.class);
    Ipeps state =
        Generators.state(
            random,
            symmetric ? UnitCell.rectangle(1, 1) : cell,
            complex,
            symmetric ? 1 : 0.5,
            link -> symmetric || link.heading() == Direction.EAST ? 3 : 2);
    return state.withTensors(Lists.transform(state.tensors(), this::allowed));
  }

  private Tensor allowed(Tensor tensor) {
    return scheme().is(SquareSymmetric.class) ? SquareSymmetry.partOf(tensor) : tensor;
  }

  private Map<Support, Tensor> operators(RandomGenerator random, Ipeps state) {
    List<Support> pairs = new ArrayList<>(state.cell().links());
    pairs.add(new Diagonal(0, Direction.SOUTH));
    pairs.add(
        new SiteGroup(
            0, List.of(new Offset(0, 0), new Offset(1, scheme().is(WideFrames.class) ? 2 : 1)), 2));
    return Maps.toMap(
        pairs,
        pair -> {
          Tensor matrix = Tensor.random(random, state.isComplex(), 4, 4);
          return matrix.plus(matrix.adjoint()).normalized();
        });
  }

  @Override
  final boolean has(Needs.Ability ability) {
    return switch (ability) {
      case CHARGES -> scheme().takesBlocks();
      case ANY_STATE -> !scheme().is(SquareSymmetric.class);
      default -> true;
    };
  }
}
