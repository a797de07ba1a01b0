package org.example.extras;

import org.jpeps.testkit.LatticeContract;

class LiebTest extends LatticeContract {
  LiebTest() {
    super("lattice.type = lieb");
  }
}
