package org.jpeps.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.io.OutputStream;
import java.io.PrintStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** Each contract catches a wrong plugin, and for the right reason. */
class WrongPluginsTest {
  static class WrongBackend extends BackendContract {
    WrongBackend() {
      super("backend.type = wrong");
    }
  }

  static class WrongEnvironment extends EnvironmentContract {
    WrongEnvironment() {
      super("environment.type = wrong");
    }
  }

  static class WrongUpdate extends UpdateContract {
    WrongUpdate() {
      super("update.type = wrong");
    }
  }

  static class WrongGauge extends GaugeContract {
    WrongGauge() {
      super("gauge.type = wrong");
    }
  }

  static class WrongModel extends ModelContract {
    WrongModel() {
      super("model.type = wrong");
    }
  }

  static class WrongLattice extends LatticeContract {
    WrongLattice() {
      super("lattice.type = wrong");
    }
  }

  static class WrongInitialState extends InitialStateContract {
    WrongInitialState() {
      super("state.initial.type = wrong");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "WrongBackend, svdReconstructsAndIsIsometric, distance",
    "WrongEnvironment, givesOnsagersValues, to be close to",
    "WrongUpdate, findsIsolatedDimersAndLeavesIdleLinksEmpty, -0.375",
    "WrongGauge, keepsEveryDistanceOfAPositiveNorm, distance",
    "WrongModel, itsTermsMakeAHermitianHamiltonian, not Hermitian",
    "WrongLattice, listsEachBondOnceAndReachesEverySite, is new",
    "WrongInitialState, fitsTheHamiltonianAndTheBondDimensionAndRepeats, distance"
  })
  void fails(String contract, String check, String message) {
    SummaryGeneratingListener listener = new SummaryGeneratingListener();
    PrintStream out = System.out;
    // The failures are wanted, so jqwik's reports of them are kept out of the build's log.
    System.setOut(new PrintStream(OutputStream.nullOutputStream()));
    try {
      LauncherFactory.create()
          .execute(
              LauncherDiscoveryRequestBuilder.request()
                  .selectors(selectClass(getClass().getName() + "$" + contract))
                  .build(),
              listener);
    } finally {
      System.setOut(out);
    }
    assertThat(listener.getSummary().getFailures())
        .anySatisfy(
            failure -> {
              MethodSource source =
                  (MethodSource) failure.getTestIdentifier().getSource().orElseThrow();
              assertThat(source.getMethodName()).isEqualTo(check);
              assertThat(failure.getException()).hasMessageContaining(message);
            });
  }
}
