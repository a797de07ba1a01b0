package org.jpeps.api.tensor;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Carries out one plan on one set of operands, all of one number type, inside the workspace. */
final class Execution {
  private final Backend backend;
  private final Workspace workspace;
  private final Diagram diagram;
  private final Extents extents;
  private final Tensor[] operands;
  private final boolean complex;
  private long flops;

  Execution(
      Backend backend, Workspace workspace, Diagram diagram, Extents extents, Tensor[] operands) {
    this.backend = backend;
    this.workspace = workspace;
    this.diagram = diagram;
    this.extents = extents;
    this.operands = operands;
    this.complex = operands[0].isComplex();
  }

  long flops() {
    return flops;
  }

  /** The array that a plan describes, in a block that the caller must release. */
  DoubleBuffer run(Plan plan) {
    if (plan instanceof Plan.Multiply product) {
      return multiply(product);
    }
    if (plan instanceof Plan.Reorder reorder) {
      DoubleBuffer source = run(reorder.source());
      DoubleBuffer result = copy(source, reorder.source().layout(), plan.layout());
      workspace.release(source);
      return result;
    }
    int operand = ((Plan.Load) plan).operand();
    Storage storage = operands[operand].storage();
    DoubleBuffer source =
        storage instanceof Storage.Resident resident
            ? resident.block()
            : DoubleBuffer.wrap(storage.values());
    return copy(source, diagram.inputs().get(operand), plan.layout());
  }

  private DoubleBuffer copy(DoubleBuffer source, String from, String to) {
    int[] strides = new int[to.length()];
    Arrays.setAll(strides, axis -> extents.stride(from, to.charAt(axis)));
    DoubleBuffer target = acquire(to);
    StridedCopy.of(extents.shape(to), strides, complex).gather(source, 0, target);
    return target;
  }

  private DoubleBuffer multiply(Plan.Multiply plan) {
    boolean denseColumns = !plan.columns().isEmpty() && plan.layout().endsWith(plan.columns());
    // BLAS writes dense rows, so a result that is dense the other way is the transposed product.
    Plan first = denseColumns ? plan.left() : plan.right();
    Plan second = denseColumns ? plan.right() : plan.left();
    String rows = denseColumns ? plan.rows() : plan.columns();
    String columns = denseColumns ? plan.columns() : plan.rows();
    String loops = Layouts.without(plan.layout(), rows.concat(columns));

    DoubleBuffer firstInPlace = inPlace(first);
    DoubleBuffer secondInPlace = inPlace(second);
    DoubleBuffer a = firstInPlace == null ? run(first) : firstInPlace;
    DoubleBuffer b = secondInPlace == null ? run(second) : secondInPlace;
    DoubleBuffer c = acquire(plan.layout());
    backend.multiply(
        new MatrixProducts(
            complex,
            matrices(a, first.layout(), rows, plan.inner(), loops),
            matrices(b, second.layout(), plan.inner(), columns, loops),
            matrices(c, plan.layout(), rows, columns, loops)));
    flops += (complex ? 8 : 2) * extents.size(plan.layout()) * extents.size(plan.inner());
    if (firstInPlace == null) {
      workspace.release(a);
    }
    if (secondInPlace == null) {
      workspace.release(b);
    }
    return c;
  }

  /** The memory of an operand that needs no copy, or null. */
  private @Nullable DoubleBuffer inPlace(Plan plan) {
    if (plan instanceof Plan.Load load
        && operands[load.operand()].storage() instanceof Storage.Resident resident
        && extents.squeezed(diagram.inputs().get(load.operand())).equals(load.layout())) {
      return resident.block();
    }
    return null;
  }

  private MatrixProducts.Matrices matrices(
      DoubleBuffer memory, String layout, String rows, String columns, String loops) {
    boolean transposed = !rows.isEmpty() && layout.endsWith(rows);
    String dense = transposed ? rows : columns;
    String strided = transposed ? columns : rows;
    int leading =
        strided.isEmpty()
            ? (int) extents.size(dense)
            : extents.stride(layout, strided.charAt(strided.length() - 1));
    return new MatrixProducts.Matrices(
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

  private DoubleBuffer acquire(String layout) {
    return workspace.acquire(Shapes.doubles(extents.shape(layout), complex));
  }
}
