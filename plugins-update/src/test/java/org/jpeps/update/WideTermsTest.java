package org.jpeps.update;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.model.Coefficient;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.update.Step;
import org.jpeps.api.update.Update;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.Contract;
import org.jpeps.testkit.Generators;
import org.jpeps.testkit.KnownCases;

/** One term on isolated clusters, whose evolution can be written down. */
class WideTermsTest {
  private static final UnitCell CELL = UnitCell.rectangle(3, 3);
  private static final String METHODS =
      "state.D = 4, gauge.type = local, environment { type = ctm, chi = 8 }, update.type = ";

  private final Map<String, Components> byUpdate = new HashMap<>();

  @Provide
  Arbitrary<SiteGroup> groups() {
    return Generators.groups();
  }

  @Provide
  Arbitrary<SiteGroup> corners() {
    return groups()
        .filter(group -> group.offsets().size() == 3 && group.width() == 2 && group.height() == 2);
  }

  @Property(seed = "13", tries = 40)
  void theSimpleUpdateIsExactForAnyShape(
      @ForAll("groups") SiteGroup group, @ForAll long seed, @ForAll boolean secondOrder) {
    assertExact("simple", group, seed, secondOrder ? 2 : 1);
  }

  @Property(seed = "13", tries = 4)
  void theFitsAreExactRoundACorner(@ForAll("corners") SiteGroup group, @ForAll long seed) {
    for (String update : List.of("fast-full", "full", "neighbourhood")) {
      assertExact(update, group, seed, 2);
    }
  }

  /** The operator is random and complex, so any other order of its sites gives another state. */
  private void assertExact(String name, SiteGroup group, long seed, int order) {
    Components components = byUpdate.computeIfAbsent(name, any -> Components.of(METHODS + name));
    RandomGenerator random = new SplittableRandom(seed);
    int size = 1 << group.offsets().size();
    Tensor any = Tensor.random(random, true, size, size);
    Tensor operator = any.plus(any.adjoint());
    Hamiltonian hamiltonian =
        KnownCases.hamiltonian(
            CELL,
            Term.at(group.offsets(), operator, "key")
                .with(Coefficient.ofPosition((x, y) -> CELL.siteAt(x, y) == group.site() ? 1 : 0)));
    List<Tensor> spins =
        CELL.sites().stream().map(site -> Tensor.random(random, true, 2, 1).normalized()).toList();
    Update update = components.get(Update.class);
    update.check(hamiltonian);
    Environment current = update.start(Ipeps.product(CELL, spins));
    for (int number = 1; number <= 2; number++) {
      current = update.step(current, new Step(hamiltonian, new Complex(0, -0.3), order, number));
    }
    Tensor start =
        group.offsets().stream()
            .map(offset -> spins.get(group.siteAt(CELL, offset)))
            .reduce(Tensor::kron)
            .orElseThrow();
    Tensor exact =
        components
            .algebra()
            .multiply(components.algebra().exp(operator, new Complex(0, -0.6)), start);
    Environment converged =
        components.get(EnvironmentScheme.class).converge(current.state()).environment();
    Contract.assertClose(
        components.get(Densities.class).on(converged, List.of(group)).get(group),
        exact.kron(exact.adjoint()),
        1e-7);
  }
}
