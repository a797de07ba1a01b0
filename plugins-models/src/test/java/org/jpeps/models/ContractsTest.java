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

  @Group
  class BoseHubbardModel extends ModelContract {
    BoseHubbardModel() {
      super("model { type = bose-hubbard, U = 3, mu = 1 }");
    }
  }

  @Group
  class SpinlessModel extends ModelContract {
    SpinlessModel() {
      super("model { type = spinless-fermions, t2 = 1, V = 2, staggered = 1, pairing = 3 }");
    }
  }

  @Group
  class HubbardModel extends ModelContract {
    HubbardModel() {
      super("model { type = hubbard, t2 = 1, U = 2, mu = 1 }");
    }
  }

  @Group
  class DopedModel extends ModelContract {
    DopedModel() {
      super("model { type = t-j, J = 1 }");
    }
  }

  @Group
  class KitaevModel extends ModelContract {
    KitaevModel() {
      super("model.type = kitaev, lattice.type = honeycomb");
    }
  }

  @Group
  class ShastrySutherlandModel extends ModelContract {
    ShastrySutherlandModel() {
      super("model.type = shastry-sutherland, lattice.type = shastry-sutherland");
    }
  }

  @Group
  class CustomModel extends ModelContract {
    CustomModel() {
      super("model { type = custom, spin = 1, terms = [{ on = site, op = \"Sz*Sz\" }] }");
    }
  }

  @Group
  class HoneycombLattice extends LatticeContract {
    HoneycombLattice() {
      super("lattice.type = honeycomb");
    }
  }

  @Group
  class TriangularLattice extends LatticeContract {
    TriangularLattice() {
      super("lattice.type = triangular");
    }
  }

  @Group
  class KagomeLattice extends LatticeContract {
    KagomeLattice() {
      super("lattice.type = kagome");
    }
  }

  @Group
  class KagomeOfTriangles extends LatticeContract {
    KagomeOfTriangles() {
      super("lattice { type = kagome, mapping = triangle }");
    }
  }

  @Group
  class DimerLattice extends LatticeContract {
    DimerLattice() {
      super("lattice.type = shastry-sutherland");
    }
  }

  @Group
  class LatticeAsData extends LatticeContract {
    LatticeAsData() {
      super(
          "lattice { type = custom, axes = [[2, 0], [-1, 1.732]], orders = [{ name = \"120\", q = [\"2/3\", \"2/3\"] }] }");
    }
  }

  @Group
  class PatternedModel extends ModelContract {
    PatternedModel() {
      super(
          "model { type = custom, terms = [{ on = plaquette, op = \"S.S S.S\", coefficient = \"t + x % 3\" }] }");
    }
  }
}
