package org.jpeps.environment.internal.ctmrg;

import net.jqwik.api.Group;
import org.jpeps.testkit.GradientContract;

class GradientsTest {
  @Group
  class OfCtm extends GradientContract {
    OfCtm() {
      super("environment.type = ctm");
    }
  }

  @Group
  class OfC4v extends GradientContract {
    OfC4v() {
      super("environment.type = c4v");
    }
  }
}
