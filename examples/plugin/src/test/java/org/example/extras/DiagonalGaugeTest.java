package org.example.extras;

import org.jpeps.testkit.GaugeContract;

class DiagonalGaugeTest extends GaugeContract {
  DiagonalGaugeTest() {
    super("gauge.type = diagonal");
  }
}
