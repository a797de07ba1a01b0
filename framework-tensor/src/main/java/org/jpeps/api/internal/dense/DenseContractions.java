package org.jpeps.api.internal.dense;

import java.nio.Buffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Plans and runs the contractions of dense arrays, and keeps the plans. */
public final class DenseContractions {
  private final Machine machine;
  private final Map<Problem, Plan> plans = new ConcurrentHashMap<>();

  /** The mask marks the operands that are in the workspace. */
  private record Problem(String diagram, Extents extents, int resident) {}

  public DenseContractions(Machine machine) {
    this.machine = machine;
  }

  /**
   * The result in the workspace, from operands of one number type, in double or in single
   * precision.
   */
  public Entries contract(Diagram diagram, Entries[] operands, boolean single) {
    Extents extents = diagram.extents(operands);
    int resident = 0;
    for (int i = 0; i < operands.length; i++) {
      resident |= operands[i].storage() instanceof Storage.Resident ? 1 << i : 0;
    }
    Plan plan =
        plans.computeIfAbsent(
            new Problem(diagram.text(), extents.coarse(), resident),
            problem ->
                Planner.plan(
                    diagram.inputs(), diagram.output(), problem.resident(), problem.extents()));
    Buffer block = new Execution(machine, diagram, extents, operands, single).run(plan);
    int[] shape = diagram.resultShape(extents);
    boolean complex = operands[0].isComplex();
    return new DenseArray(
        shape, complex, new Storage.Resident(block, Shapes.doubles(shape, complex)));
  }
}
