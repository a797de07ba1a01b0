package org.jpeps.update;

import net.jqwik.api.Group;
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
}
