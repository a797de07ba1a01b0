package org.jpeps.api.tensor;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Parses, plans and runs contractions, and keeps the plans and the workspace between them. */
final class ContractionEngine {
  private final Machine machine;
  private final Map<String, Diagram> diagrams = new ConcurrentHashMap<>();
  private final Map<Problem, Plan> plans = new ConcurrentHashMap<>();

  private final Map<Problem, ReversePlan> reversePlans = new ConcurrentHashMap<>();

  /** The mask marks the resident operands or, for a reverse plan, the wanted ones. */
  private record Problem(String diagram, Extents extents, int mask) {}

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
    Tensor result = new Tensor(resident.shape(), resident.isComplex(), values);
    if (!anyVaries(operands)) {
      return result;
    }
    // A scratch may close before the tape is read.
    List<Tensor> kept = Stream.of(operands).map(Tensor::onHeap).toList();
    return Origin.record(
        result,
        List.of(operands),
        true,
        (cotangent, wanted) -> pull(text, kept, cotangent, wanted));
  }

  static boolean anyVaries(Tensor[] operands) {
    for (Tensor operand : operands) {
      if (operand.varies()) {
        return true;
      }
    }
    return false;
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
      operands[i] = complex ? given[i].constant().toComplex() : given[i];
      resident |= operands[i].storage() instanceof Storage.Resident ? 1 << i : 0;
    }
    Plan plan =
        plans.computeIfAbsent(
            new Problem(text, extents.coarse(), resident),
            problem ->
                Planner.plan(
                    diagram.inputs(), diagram.output(), problem.mask(), problem.extents()));
    DoubleBuffer block = new Execution(machine, diagram, extents, operands).run(plan);

    int[] shape = diagram.resultShape(extents);
    return new Tensor(shape, complex, new Storage.Resident(block, Shapes.doubles(shape, complex)));
  }

  void release(Tensor resident) {
    machine.workspace().release(((Storage.Resident) resident.storage()).surrender());
  }

  private List<Tensor> pull(String text, List<Tensor> operands, Tensor cotangent, int wanted) {
    Diagram diagram = diagrams.computeIfAbsent(text, Diagram::parse);
    Extents extents = diagram.extents(operands.toArray(Tensor[]::new));
    ReversePlan plan =
        reversePlans.computeIfAbsent(
            new Problem(text, extents.coarse(), wanted),
            problem -> new ReversePlan(diagram, problem.extents(), wanted));
    List<Tensor> slots = new ArrayList<>(operands);
    // Conjugating the cotangent and the results spares conjugating every operand.
    slots.add(cotangent.conj().reshape(extents.shape(diagram.output())));
    SortedMap<Integer, Tensor> pulled = new TreeMap<>();
    try (Scratch scratch = new Scratch(this)) {
      for (ReversePlan.Step step : plan.steps()) {
        Tensor[] parts = step.slots().stream().map(slots::get).toArray(Tensor[]::new);
        Tensor result =
            step.operand() < 0
                ? scratch.contract(step.diagram(), parts)
                : contract(step.diagram(), parts);
        slots.add(result);
        if (step.operand() >= 0) {
          pulled.put(step.operand(), result.conj());
        }
      }
    }
    return List.copyOf(pulled.values());
  }
}
