package org.jpeps.update.internal.ntu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.update.Update;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.Contract;
import org.jpeps.testkit.FermionGenerators;
import org.jpeps.testkit.Generators;

class NeighbourhoodUpdateTest {
  /** The cluster of a link holds both plaquettes beside it, so an isolated one is exact. */
  @Property(seed = "1", tries = 5)
  void theClusterIsExactOnIsolatedPlaquettes(@ForAll long seed) {
    Components components =
        Components.of(
            "state.D = 3, update.type = neighbourhood, gauge.type = local, environment.type = ctm");
    List<Link> inside =
        List.of(
            new Link(0, Direction.EAST),
            new Link(2, Direction.EAST),
            new Link(0, Direction.SOUTH),
            new Link(1, Direction.SOUTH));
    Ipeps state =
        Generators.state(
            new SplittableRandom(seed),
            UnitCell.rectangle(2, 2),
            true,
            1,
            link -> inside.contains(link) ? 2 + inside.indexOf(link) % 2 : 1);
    Environment cluster = components.get(Update.class).start(state);
    Environment exact = components.get(EnvironmentScheme.class).converge(state).environment();
    Densities densities = components.get(Densities.class);
    for (Link link : inside) {
      Contract.assertClose(densities.of(cluster, link), densities.of(exact, link), 1e-10);
    }
  }

  /**
   * The ring round a link of an isolated 4×3 block is all of that block; the smaller one lacks its
   * corners.
   */
  @Property(seed = "2", tries = 4)
  void theLargerClusterIsExactOnTwelveSites(@ForAll long seed, @ForAll boolean fermions) {
    UnitCell cell = UnitCell.rectangle(4, 3);
    RandomGenerator random = new SplittableRandom(seed);
    Ipeps dense =
        Generators.state(random, cell, true, 1, link -> link.other(cell) > link.site() ? 2 : 1);
    Ipeps state = fermions ? FermionGenerators.graded(random, dense) : dense;
    Link middle = new Link(cell.siteAt(1, 1), Direction.EAST);
    Function<String, Tensor> inCluster =
        cluster -> {
          Components components =
              Components.of(
                  "update { type = neighbourhood, closure = trace, cluster = %s }, gauge.type = local"
                      .formatted(cluster));
          return components
              .get(Densities.class)
              .of(components.get(Update.class).start(state), middle);
        };
    Components ctm = Components.of("environment { type = ctm, chi = 32 }");
    Tensor exact =
        ctm.get(Densities.class)
            .of(ctm.get(EnvironmentScheme.class).converge(state).environment(), middle);
    Contract.assertClose(inCluster.apply("nnn"), exact, 1e-8);
    assertThat(inCluster.apply("nn").minus(exact).norm()).isGreaterThan(1e-5);
  }
}
