package org.jpeps.api.internal.dense;

import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Carries out one plan on one set of operands, all of one number type, inside the workspace. */
final class Execution {
  private final Machine machine;
  private final Diagram diagram;
  private final Extents extents;
  private final Entries[] operands;
  private final boolean complex;
  private final boolean single;

  /** Arrays that exist already, and that this execution neither makes nor releases. */
  private final Map<Plan, Buffer> given;

  Execution(Machine machine, Diagram diagram, Extents extents, Entries[] operands, boolean single) {
    this(machine, diagram, extents, operands, single, Map.of());
  }

  private Execution(
      Machine machine,
      Diagram diagram,
      Extents extents,
      Entries[] operands,
      boolean single,
      Map<Plan, Buffer> given) {
    this.single = single;
    this.machine = machine;
    this.diagram = diagram;
    this.extents = extents;
    this.operands = operands;
    this.complex = operands[0].isComplex();
    this.given = given;
  }

  /** The array that a plan describes, in a block that the caller must release. */
  Buffer run(Plan plan) {
    return run(plan, () -> machine.workspace().acquire(doubles(plan.layout()), single));
  }

  /** The target is asked for last, when the steps below have released what they could. */
  private Buffer run(Plan plan, Supplier<Buffer> target) {
    if (plan instanceof Plan.Multiply product) {
      return multiply(product, target);
    }
    if (plan instanceof Plan.Sliced sliced) {
      return slices(sliced, target.get());
    }
    if (plan instanceof Plan.Reorder reorder) {
      Buffer source = run(reorder.source());
      Buffer result = copy(source, reorder.source().layout(), plan.layout(), target.get());
      machine.workspace().release(source);
      return result;
    }
    int operand = ((Plan.Load) plan).operand();
    Storage storage = operands[operand].storage();
    Buffer source =
        storage instanceof Storage.Resident resident
            ? resident.memory()
            : DoubleBuffer.wrap(storage.values());
    return copy(source, diagram.inputs().get(operand), plan.layout(), target.get());
  }

  private Buffer copy(Buffer source, String from, String to, Buffer target) {
    int[] strides = new int[to.length()];
    Arrays.setAll(strides, axis -> extents.stride(from, to.charAt(axis)));
    StridedCopy.of(extents.shape(to), strides, complex).gather(source, 0, target);
    return target;
  }

  /** What the slices share is made once; they then run in parallel, each within a core's cache. */
  private Buffer slices(Plan.Sliced plan, Buffer target) {
    IdentityHashMap<Plan, Buffer> shared = new IdentityHashMap<>();
    Plan.Load varying = prepare(plan.body(), plan.operand(), shared);
    Buffer all = run(new Plan.Load(plan.operand(), plan.letter() + varying.layout(), 0));
    int inputLength = doubles(varying.layout());
    int outputLength = doubles(plan.body().layout());
    machine.inRanges(
        extents.of(plan.letter()),
        (from, to) -> {
          IdentityHashMap<Plan, Buffer> inputs = new IdentityHashMap<>(shared);
          Execution slice = new Execution(machine, diagram, extents, operands, single, inputs);
          for (int i = from; i < to; i++) {
            inputs.put(varying, all.slice(i * inputLength, inputLength));
            Buffer part = target.slice(i * outputLength, outputLength);
            slice.run(plan.body(), () -> part);
          }
        });
    shared.values().forEach(machine.workspace()::release);
    machine.workspace().release(all);
    return target;
  }

  /** Makes every branch that leaves the path down to an operand, and returns that path's end. */
  private Plan.Load prepare(Plan plan, int operand, Map<Plan, Buffer> shared) {
    if (plan instanceof Plan.Multiply product) {
      boolean left = product.left().uses(operand);
      Plan fixed = left ? product.right() : product.left();
      if (inPlace(fixed) == null) {
        shared.put(fixed, run(fixed));
      }
      return prepare(left ? product.left() : product.right(), operand, shared);
    }
    return plan instanceof Plan.Reorder reorder
        ? prepare(reorder.source(), operand, shared)
        : (Plan.Load) plan;
  }

  private Buffer multiply(Plan.Multiply plan, Supplier<Buffer> target) {
    boolean denseColumns = !plan.columns().isEmpty() && plan.layout().endsWith(plan.columns());
    // BLAS writes dense rows, so a result that is dense the other way is the transposed product.
    Plan first = denseColumns ? plan.left() : plan.right();
    Plan second = denseColumns ? plan.right() : plan.left();
    String rows = denseColumns ? plan.rows() : plan.columns();
    String columns = denseColumns ? plan.columns() : plan.rows();
    String loops = Layouts.without(plan.layout(), rows.concat(columns));

    Buffer firstInPlace = inPlace(first);
    Buffer secondInPlace = inPlace(second);
    Buffer a = firstInPlace == null ? run(first) : firstInPlace;
    Buffer b = secondInPlace == null ? run(second) : secondInPlace;
    Buffer c = target.get();
    machine.multiply(
        new Batch(
            complex,
            matrices(a, first.layout(), rows, plan.inner(), loops),
            matrices(b, second.layout(), plan.inner(), columns, loops),
            matrices(c, plan.layout(), rows, columns, loops)));
    if (firstInPlace == null) {
      machine.workspace().release(a);
    }
    if (secondInPlace == null) {
      machine.workspace().release(b);
    }
    return c;
  }

  /** The memory of an array that needs no making, or null. */
  private @Nullable Buffer inPlace(Plan plan) {
    Buffer known = given.isEmpty() ? null : given.get(plan);
    if (known == null
        && plan instanceof Plan.Load load
        && operands[load.operand()].storage() instanceof Storage.Resident resident
        && resident.memory() instanceof FloatBuffer == single
        && extents.squeezed(diagram.inputs().get(load.operand())).equals(load.layout())) {
      return resident.memory();
    }
    return known;
  }

  private Batch.Side matrices(
      Buffer memory, String layout, String rows, String columns, String loops) {
    boolean transposed = !rows.isEmpty() && layout.endsWith(rows);
    String dense = transposed ? rows : columns;
    String strided = transposed ? columns : rows;
    int leading =
        strided.isEmpty()
            ? (int) extents.size(dense)
            : extents.stride(layout, strided.charAt(strided.length() - 1));
    return new Batch.Side(
        memory,
        (int) extents.size(rows),
        (int) extents.size(columns),
        transposed,
        leading,
        offsets(layout, loops));
  }

  /** Where each matrix starts, as the looped indices run through all their values. */
  private int[] offsets(String layout, String loops) {
    int[] offsets = new int[(int) extents.size(loops)];
    int filled = 1;
    for (int axis = loops.length() - 1; axis >= 0; axis--) {
      int stride = extents.stride(layout, loops.charAt(axis)) * (complex ? 2 : 1);
      int count = filled * extents.of(loops.charAt(axis));
      for (int i = filled; i < count; i++) {
        offsets[i] = offsets[i - filled] + stride;
      }
      filled = count;
    }
    return offsets;
  }

  private int doubles(String layout) {
    return Shapes.doubles(extents.shape(layout), complex);
  }
}
