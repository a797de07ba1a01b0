package org.jpeps.environment.internal.mps;

import org.jpeps.testkit.EnvironmentContract;

class VumpsTest extends EnvironmentContract {
  VumpsTest() {
    super("environment { type = vumps, chi = 24 }");
  }
}
