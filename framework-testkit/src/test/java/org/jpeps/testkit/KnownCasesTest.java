package org.jpeps.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class KnownCasesTest {
  @Test
  void onsagersFormulasGiveTheTabulatedValues() {
    assertThat(KnownCases.onsagerCorrelation(0.3)).isCloseTo(0.3522495354, within(1e-10));
    assertThat(KnownCases.onsagerCorrelation(0.5)).isCloseTo(0.8727822877, within(1e-10));
    assertThat(KnownCases.onsagerMagnetisation(0.5)).isCloseTo(0.9113193779, within(1e-10));
  }
}
