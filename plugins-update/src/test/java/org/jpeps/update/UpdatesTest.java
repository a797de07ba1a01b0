package org.jpeps.update;

import net.jqwik.api.Group;
import org.jpeps.testkit.OptimiserContract;
import org.jpeps.testkit.UpdateContract;

class UpdatesTest {
  private static final String PARTS = ", environment { type = ctm, chi = 12 }, gauge.type = local";

  @Group
  class Simple extends UpdateContract {
    Simple() {
      super("update.type = simple");
    }
  }

  @Group
  class FastFull extends UpdateContract {
    FastFull() {
      super("update.type = fast-full" + PARTS);
    }
  }

  @Group
  class FastFullWithoutGauge extends UpdateContract {
    FastFullWithoutGauge() {
      super("update.type = fast-full" + PARTS + ", gauge.type = none");
    }
  }

  @Group
  class FastFullOnBoundaries extends UpdateContract {
    FastFullOnBoundaries() {
      super("update.type = fast-full" + PARTS + ", environment { type = boundary-itebd, chi = 8 }");
    }
  }

  @Group
  class FastFullWithMoreMoves extends UpdateContract {
    FastFullWithMoreMoves() {
      super("update { type = fast-full, moves = 2, reconverge-every = 3 }" + PARTS);
    }
  }

  @Group
  class Full extends UpdateContract {
    Full() {
      super("update.type = full" + PARTS);
    }
  }

  @Group
  class FullOnWholeTensors extends UpdateContract {
    FullOnWholeTensors() {
      super("update { type = full, recycle = true, fit.tensors = whole }" + PARTS);
    }
  }

  @Group
  class Neighbourhood extends UpdateContract {
    Neighbourhood() {
      super("update.type = neighbourhood, gauge.type = local");
    }
  }

  @Group
  class LargerNeighbourhood extends UpdateContract {
    LargerNeighbourhood() {
      super("update { type = neighbourhood, cluster = nnn }, gauge.type = local");
    }
  }

  @Group
  class FastFullWithOtherParts extends UpdateContract {
    FastFullWithOtherParts() {
      super("update.type = fast-full, fit.type = fet, projector.type = halves" + PARTS);
    }
  }

  @Group
  class NeighbourhoodWithEat extends UpdateContract {
    NeighbourhoodWithEat() {
      super("update.type = neighbourhood, fit.type = eat, gauge.type = local");
    }
  }

  @Group
  class Variational extends UpdateContract {
    Variational() {
      super(
          "update.type = variational, optimiser.type = lbfgs, environment { type = ctm, chi = 8 }, update.tolerance = 1e-7");
    }
  }

  @Group
  class LimitedMemory extends OptimiserContract {
    LimitedMemory() {
      super("optimiser { type = lbfgs, memory = 3 }");
    }
  }

  @Group
  class Conjugate extends OptimiserContract {
    Conjugate() {
      super("optimiser.type = cg");
    }
  }

  @Group
  class Steepest extends OptimiserContract {
    Steepest() {
      super("optimiser.type = steepest");
    }
  }
}
