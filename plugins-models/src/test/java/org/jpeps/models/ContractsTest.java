package org.jpeps.models;

import net.jqwik.api.Group;
import org.jpeps.testkit.InitialStateContract;
import org.jpeps.testkit.LatticeContract;
import org.jpeps.testkit.ModelContract;

class ContractsTest {
  @Group
  class HeisenbergModel extends ModelContract {
    HeisenbergModel() {
      super("model { type = heisenberg, spin = 1.5, J2 = 0.3, delta = 2, hz = 1 }");
    }
  }

  @Group
  class IsingModel extends ModelContract {
    IsingModel() {
      super("model { type = ising, h = 3 }");
    }
  }

  @Group
  class SquareLattice extends LatticeContract {
    SquareLattice() {
      super("lattice.type = square");
    }
  }

  @Group
  class Product extends InitialStateContract {
    Product() {
      super("state.initial.type = product");
    }
  }

  @Group
  class RandomTensors extends InitialStateContract {
    RandomTensors() {
      super("state.initial { type = random, complex = true }");
    }
  }
}
