package org.jpeps.update;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.update.Update;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.Contract;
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
}
