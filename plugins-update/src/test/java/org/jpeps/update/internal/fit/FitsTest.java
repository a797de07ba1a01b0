package org.jpeps.update.internal.fit;

import net.jqwik.api.Group;
import org.jpeps.testkit.FitContract;

class FitsTest {
  @Group
  class AlternatingLeastSquares extends FitContract {
    AlternatingLeastSquares() {
      super("fit.type = als");
    }
  }

  @Group
  class FullEnvironment extends FitContract {
    FullEnvironment() {
      super("fit.type = fet");
    }
  }

  @Group
  class EnvironmentAssisted extends FitContract {
    EnvironmentAssisted() {
      super("fit.type = eat");
    }
  }
}
