package org.jpeps.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jpeps.api.BadInputException;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.measure.Course;
import org.jpeps.api.measure.Findings;
import org.jpeps.api.measure.Measurement;
import org.jpeps.api.measure.Specimen;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.Conservation;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Measurement} must do. It is tried on random dimers of spins ½, in their exact
 * environment, in each mode that it does not refuse.
 */
public abstract class MeasurementContract extends Contract {
  private static final Link DIMER = new Link(0, Direction.EAST);
  private static final Hamiltonian HEISENBERG =
      KnownCases.hamiltonian(
          UnitCell.checkerboard(), new Term(Term.NEAREST, KnownCases.exchange()));
  private static final double TOLERANCE = 1e-7;

  private final String name;

  /** Takes the measurement's name, and the HOCON that turns it on and chooses what it injects. */
  protected MeasurementContract(String name, String hocon) {
    super(hocon);
    this.name = name;
  }

  @Provide
  Arbitrary<Ipeps> dimers() {
    return Generators.seeded(
        random ->
            Generators.state(
                random,
                HEISENBERG.cell(),
                random.nextBoolean(),
                0.8,
                link -> link.equals(DIMER) ? 2 : 1));
  }

  @Provide
  Arbitrary<GaugeChange> gauges() {
    return Generators.gauges();
  }

  @Property(seed = SEED, tries = 3)
  void findsPlainValuesAndTheSameEachTime(@ForAll("dimers") Ipeps state) {
    Map<String, Double> first = numbers(state);
    assertThat(first).as("what it finds").isNotEmpty();
    assertThat(numbers(state)).isEqualTo(first);
  }

  @Property(seed = SEED, tries = 4)
  void ignoresTheGaugeAndScaleOfTheTensors(
      @ForAll("dimers") Ipeps state, @ForAll("gauges") GaugeChange gauge) {
    Ipeps regauged = gauge.apply(state, DIMER, algebra());
    assertSame(
        numbers(
            regauged.withTensors(
                Lists.transform(regauged.tensors(), tensor -> tensor.times(new Complex(3, 4))))),
        numbers(state));
  }

  @Property(seed = SEED, tries = 3)
  void ignoresAnAncillaThatIsNotEntangled(@ForAll("dimers") Ipeps state) {
    Tensor ancilla = Tensor.real(new double[] {0.6, 0.8}, 2);
    List<Tensor> purified =
        Lists.transform(
            state.tensors(), tensor -> algebra().contract("suldr, a -> (sa)uldr", tensor, ancilla));
    assertSame(numbers(state.withTensors(purified).withAncilla(2)), numbers(state));
  }

  @Property(seed = SEED, tries = 3)
  @Needs(Needs.Ability.CHARGES)
  void findsTheSameWithChargesAsWithout(@ForAll("dimers") Ipeps dense, @ForAll long seed) {

    Ipeps state = BlockGenerators.charged(new SplittableRandom(seed), dense);
    Map<String, Double> expected =
        numbers(Conservation.convert(state, Optional.empty(), algebra()));
    Map<String, Double> actual = numbers(state);

    assertSame(actual, expected);
  }

  /** A spectrum may be longer in a wider gauge, so only what both have is compared. */
  private static void assertSame(Map<String, Double> actual, Map<String, Double> expected) {
    Set<String> shared = Sets.intersection(actual.keySet(), expected.keySet());
    assertThat(shared).isNotEmpty();
    shared.forEach(
        key -> assertThat(actual.get(key)).as(key).isCloseTo(expected.get(key), within(TOLERANCE)));
  }

  /** Every number that it gives, by its path. */
  private Map<String, Double> numbers(Ipeps state) {
    Measurement measurement = components().measurement(name);
    EnvironmentScheme scheme = new IsolatedDimers.Scheme(algebra());
    Environment environment = scheme.converge(state).environment();
    LocalValues values = components().values(HEISENBERG, environment);
    Map<String, Double> numbers = new TreeMap<>();
    for (Course.Mode mode : Course.Mode.values()) {
      if (takes(measurement, mode)) {
        List<Course.Point> points =
            IntStream.rangeClosed(0, 4)
                .mapToObj(i -> new Course.Point(0.1 * i, values.energyPerSite() * i / 4, false))
                .toList();
        Findings found =
            measurement.measure(
                new Specimen(
                    HEISENBERG, scheme, environment, values, new Course(mode, 0.4, points)));
        assertThat(found.columns().values())
            .allSatisfy(column -> assertThat(column).hasSameSizeAs(points));
        found
            .values()
            .forEach((key, value) -> collect(mode + "." + key, value.orElse(null), numbers));
        found
            .observables()
            .forEach(
                (key, local) ->
                    collect(
                        mode + "." + key,
                        List.of(local.mean(), List.copyOf(local.values().values())),
                        numbers));
        collect(
            mode + ".row",
            measurement.track(
                new Specimen(
                    HEISENBERG, scheme, environment, values, new Course(mode, 0.4, List.of()))),
            numbers);
      }
    }
    return numbers;
  }

  private static boolean takes(Measurement measurement, Course.Mode mode) {
    try {
      measurement.check(HEISENBERG, mode);
      measurement.checkMeasured(HEISENBERG, mode);
      return mode != Course.Mode.THERMAL || measurement.takesMixedStates();
    } catch (BadInputException refused) {
      return false;
    }
  }

  private static void collect(String path, @Nullable Object value, Map<String, Double> numbers) {
    if (value instanceof Number number) {
      assertThat(number.doubleValue()).as(path).isFinite();
      numbers.put(path, number.doubleValue());
    } else if (value instanceof List<?> list) {
      IntStream.range(0, list.size())
          .forEach(i -> collect(path + "[" + i + "]", list.get(i), numbers));
    } else if (value instanceof Map<?, ?> map) {
      map.forEach((key, entry) -> collect(path + "." + key, entry, numbers));
    } else if (value instanceof Record whole) {
      for (RecordComponent part : whole.getClass().getRecordComponents()) {
        collect(path + "." + part.getName(), read(part, whole), numbers);
      }
    } else if (value != null) {
      assertThat(value)
          .as("%s is something that JSON can hold", path)
          .isInstanceOfAny(String.class, Boolean.class, Enum.class);
    }
  }

  private static @Nullable Object read(RecordComponent part, Record whole) {
    try {
      part.getAccessor().setAccessible(true);
      return part.getAccessor().invoke(whole);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot read " + part, e);
    }
  }

  @Override
  final boolean has(Needs.Ability ability) {
    return components().measurement(name).takesBlocks();
  }
}
