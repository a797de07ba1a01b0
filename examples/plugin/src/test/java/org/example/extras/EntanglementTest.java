package org.example.extras;

import org.jpeps.testkit.MeasurementContract;

class EntanglementTest extends MeasurementContract {
  EntanglementTest() {
    super("entanglement", "measure.entanglement.order = 2");
  }
}
