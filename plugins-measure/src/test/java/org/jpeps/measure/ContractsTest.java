package org.jpeps.measure;

import net.jqwik.api.Group;
import org.jpeps.testkit.MeasurementContract;

class ContractsTest {
  @Group
  class OfTransferMatrices extends MeasurementContract {
    OfTransferMatrices() {
      super("transfer-matrices", "environment.type = ctm");
    }
  }

  @Group
  class OfCorrelators extends MeasurementContract {
    OfCorrelators() {
      super(
          "correlators",
          "environment.type = ctm, measure { correlators = [\"Sz Sx\", \"S+ S-\"], distance = 3 }");
    }
  }

  @Group
  class OfOperators extends MeasurementContract {
    OfOperators() {
      super(
          "operators",
          """
      model.type = heisenberg, environment.type = ctm
      measure.operators { A { on = plaquette, op = "S.SxS Sx" }, B { on = [[0, 0], [-2, 1]], op = "S+ Sz", coefficient = "t + (-1)^x" } }
      """);
    }
  }

  @Group
  class OfStructureFactors extends MeasurementContract {
    OfStructureFactors() {
      super(
          "structure-factor",
          "environment.type = ctm, measure.structure-factor { op = [\"Sz Sx\", \"S+ S-\"], q = [[0.3, 1]] }");
    }
  }

  @Group
  class OfThermodynamics extends MeasurementContract {
    OfThermodynamics() {
      super("thermodynamics", "");
    }
  }
}
