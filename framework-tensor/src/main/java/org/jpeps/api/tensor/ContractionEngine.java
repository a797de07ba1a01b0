package org.jpeps.api.tensor;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jpeps.api.internal.blocks.BlockArray;
import org.jpeps.api.internal.blocks.BlockContractions;
import org.jpeps.api.internal.dense.DenseContractions;
import org.jpeps.api.internal.dense.Diagram;
import org.jpeps.api.internal.dense.Entries;
import org.jpeps.api.internal.dense.Extents;
import org.jpeps.api.internal.dense.Machine;
import org.jpeps.api.internal.dense.Storage;
import org.jpeps.api.internal.tape.Origin;
import org.jpeps.api.internal.tape.ReversePlan;

/**
 * Hands contractions to the engine for dense or for block arrays, and records their derivatives.
 */
final class ContractionEngine {
  /** The χ²D⁴ from which the symmetry of ket and bra saves more than finding it costs. */
  private static final double WORTH_SHARING = 200_000;

  /** The share of an edge that may break that symmetry. */
  private static final double ROUNDING = 1e-11;

  private static final double ROUNDING_IN_SINGLES = 1e-6;

  private final Machine machine;
  private final DenseContractions dense;
  private final BlockContractions blocks;
  private final Map<String, Diagram> diagrams;
  private final boolean single;
  private final Map<Problem, ReversePlan> reversePlans = new ConcurrentHashMap<>();

  /** The mask marks the operands whose cotangents are wanted. */
  private record Problem(String diagram, Extents extents, int mask) {}

  ContractionEngine(Machine machine) {
    this.machine = machine;
    this.dense = new DenseContractions(machine);
    this.blocks = new BlockContractions(machine);
    this.diagrams = new ConcurrentHashMap<>();
    this.single = false;
  }

  /** Another's twin in single precision. */
  ContractionEngine(ContractionEngine exact) {
    this.machine = exact.machine;
    this.dense = exact.dense;
    this.blocks = exact.blocks;
    this.diagrams = exact.diagrams;
    this.single = true;
  }

  long flops() {
    return machine.flops().sum();
  }

  /** The result on the heap. */
  Tensor contract(String text, Tensor[] given) {
    Tensor[] operands = ofOneKind(text, given);
    Tensor resident = contractResident(text, operands);
    Tensor result = resident.onHeap();
    release(resident);
    if (!anyVaries(operands)) {
      return result;
    }
    // A scratch may close before the tape is read.
    List<Tensor> kept = Stream.of(operands).map(Tensor::onHeap).toList();
    return Tape.recorded(
        result.entries(),
        List.of(operands),
        Optional.of(new Origin.Contraction<>(diagram(text), kept)),
        (cotangent, wanted) -> pull(text, kept, cotangent, wanted));
  }

  /** Likewise, with the symmetry of ket and bra where the operands have it and it pays. */
  Tensor contractLayers(String text, Tensor[] operands) {
    Diagram diagram = diagram(text);
    List<Tensor> given = List.of(operands);
    return (isWorthSharing(diagram, given)
            ? SharedPasses.of(diagram, given, single ? ROUNDING_IN_SINGLES : ROUNDING)
            : Optional.<SharedPasses>empty())
        .map(passes -> passes.parted(contract(text, passes.operands().toArray(Tensor[]::new))))
        .orElseGet(() -> contract(text, operands));
  }

  private boolean isWorthSharing(Diagram diagram, List<Tensor> operands) {
    return diagram.groups().size() == diagram.output().length()
        && operands.stream().noneMatch(operand -> operand.isComplex() || operand.hasCharges())
        && operands.stream()
            .filter(operand -> operand.rank() == 4)
            .anyMatch(
                edge ->
                    (double) edge.size() * edge.dimension(1) * edge.dimension(2) >= WORTH_SHARING);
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
    Tensor[] operands = ofOneKind(text, given);
    boolean complex = false;
    for (Tensor operand : operands) {
      complex |= operand.isComplex();
    }
    Entries[] arrays = new Entries[operands.length];
    for (int i = 0; i < arrays.length; i++) {
      arrays[i] = (complex ? operands[i].constant().toComplex() : operands[i]).entries();
    }
    return new Tensor(
        arrays.length > 0 && arrays[0] instanceof BlockArray
            ? blocks.contract(
                diagram(text), Arrays.copyOf(arrays, arrays.length, BlockArray[].class))
            : dense.contract(diagram(text), arrays, single && !anyVaries(operands)));
  }

  void release(Tensor resident) {
    machine.workspace().release(((Storage.Resident) resident.entries().storage()).surrender());
  }

  private Diagram diagram(String text) {
    return diagrams.computeIfAbsent(text, Diagram::parse);
  }

  private Tensor[] ofOneKind(String text, Tensor[] operands) {
    for (Tensor operand : operands) {
      if (operand.hasCharges() != operands[0].hasCharges()) {
        extents(text, List.of(operands));
        return Blocks.lifted(diagram(text), operands);
      }
    }
    return operands;
  }

  private Extents extents(String text, List<Tensor> operands) {
    return diagram(text).extents(operands.stream().map(Tensor::entries).toArray(Entries[]::new));
  }

  private List<Tensor> pull(String text, List<Tensor> operands, Tensor cotangent, int wanted) {
    Diagram diagram = diagram(text);
    Extents extents = extents(text, operands);
    ReversePlan plan =
        reversePlans.computeIfAbsent(
            new Problem(text, extents.coarse(), wanted),
            problem -> new ReversePlan(diagram, problem.extents(), wanted));
    List<Tensor> slots = new ArrayList<>(operands);
    // Conjugating the cotangent and the results spares conjugating every operand.
    slots.add(Regroupings.onto(Bras.ofWhole(cotangent), dualsOfOpenLegs(diagram, operands)));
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
          pulled.put(step.operand(), Bras.ofWhole(result));
        }
      }
    }
    return List.copyOf(pulled.values());
  }

  private static List<Leg> dualsOfOpenLegs(Diagram diagram, List<Tensor> operands) {
    return diagram
        .output()
        .chars()
        .mapToObj(
            letter -> {
              int operand =
                  Iterables.indexOf(diagram.inputs(), input -> input.indexOf(letter) >= 0);
              return operands
                  .get(operand)
                  .leg(diagram.inputs().get(operand).indexOf(letter))
                  .dual();
            })
        .toList();
  }
}
