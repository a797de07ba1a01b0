package org.example.extras;

import org.jpeps.testkit.ModelContract;

class SingleIonTest extends ModelContract {
  SingleIonTest() {
    super("model { type = single-ion, anisotropy = 2 }");
  }
}
