package org.jpeps.environment.internal.projector;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.Group;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Differentiable;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.SquareSymmetry;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.Contract;
import org.jpeps.testkit.Generators;
import org.jpeps.testkit.ProjectorContract;

class ProjectorsTest {
  @Group
  class Corners extends ProjectorContract {
    Corners() {
      super("projector.type = corners");
    }
  }

  @Group
  class Halves extends ProjectorContract {
    Halves() {
      super("projector.type = halves");
    }
  }

  @Group
  class Fishman extends ProjectorContract {
    Fishman() {
      super("projector.type = fishman");
    }
  }

  @Group
  class Qr extends ProjectorContract {
    Qr() {
      super("projector.type = qr");
    }
  }

  /** Once χ has settled, a sweep of QR projectors forms no enlarged corner. */
  @Example
  void qrReachesTheSameFixedPointInFewerOperations() {
    Ipeps any =
        Generators.state(new SplittableRandom(1), UnitCell.rectangle(1, 1), false, 1, link -> 4);
    Ipeps state = any.withTensors(List.of(SquareSymmetry.partOf(any.tensor(0))));
    for (String scheme : List.of("c4v", "ctm")) {
      Map<String, Tensor> densities = new HashMap<>();
      Map<String, Long> operations = new HashMap<>();
      for (String projector : List.of("corners", "qr")) {
        Components components =
            Components.of(
                "environment { chi = 16, type = %s }, projector.type = %s"
                    .formatted(scheme, projector));
        EnvironmentScheme chosen = components.get(EnvironmentScheme.class);
        Environment converged = chosen.converge(state).environment();
        densities.put(
            projector, components.get(Densities.class).of(converged, new Link(0, Direction.EAST)));
        long before = components.algebra().flops();
        chosen.as(Differentiable.class).orElseThrow().sweep(converged);
        operations.put(projector, components.algebra().flops() - before);
      }
      Contract.assertClose(densities.get("qr"), densities.get("corners"), 1e-7);
      assertThat(operations.get("qr")).as(scheme).isLessThan(operations.get("corners") * 3 / 4);
    }
  }
}
