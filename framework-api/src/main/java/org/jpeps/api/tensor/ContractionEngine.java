package org.jpeps.api.tensor;

import java.nio.DoubleBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Parses, plans and runs contractions, and keeps the plans and the workspace between them. */
final class ContractionEngine {
  private final Machine machine;
  private final Map<String, Diagram> diagrams = new ConcurrentHashMap<>();
  private final Map<Problem, Plan> plans = new ConcurrentHashMap<>();

  private record Problem(String diagram, Extents extents, int residentOperands) {}

  ContractionEngine(Machine machine) {
    this.machine = machine;
  }

  long flops() {
    return machine.flops().sum();
  }

  /** The result on the heap. */
  Tensor contract(String text, Tensor[] operands) {
    Tensor resident = contractResident(text, operands);
    Storage values = new Storage.Heap(resident.storage().values());
    release(resident);
    return new Tensor(resident.shape(), resident.isComplex(), values);
  }

  /** The result in the workspace, until it is released. */
  Tensor contractResident(String text, Tensor[] given) {
    Diagram diagram = diagrams.computeIfAbsent(text, Diagram::parse);
    Extents extents = diagram.extents(given);
    boolean complex = false;
    for (Tensor operand : given) {
      complex |= operand.isComplex();
    }
    Tensor[] operands = new Tensor[given.length];
    int resident = 0;
    for (int i = 0; i < operands.length; i++) {
      operands[i] = complex ? given[i].toComplex() : given[i];
      resident |= operands[i].storage() instanceof Storage.Resident ? 1 << i : 0;
    }
    Plan plan =
        plans.computeIfAbsent(
            new Problem(text, extents.coarse(), resident),
            problem ->
                Planner.plan(
                    diagram.inputs(),
                    diagram.output(),
                    problem.residentOperands(),
                    problem.extents()));
    DoubleBuffer block = new Execution(machine, diagram, extents, operands).run(plan);

    int[] shape = diagram.resultShape(extents);
    return new Tensor(shape, complex, new Storage.Resident(block, Shapes.doubles(shape, complex)));
  }

  void release(Tensor resident) {
    machine.workspace().release(((Storage.Resident) resident.storage()).surrender());
  }
}
