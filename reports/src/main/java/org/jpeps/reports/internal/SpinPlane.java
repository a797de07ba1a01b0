package org.jpeps.reports.internal;

import java.util.List;
import java.util.stream.Stream;
import org.ojalgo.function.constant.PrimitiveMath;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/** The directions in spin space that a picture shows to the right and upward. */
record SpinPlane(Vector3 right, Vector3 up) {
  static final SpinPlane XY = new SpinPlane(Vector3.X, Vector3.Y);

  /**
   * What all spins share counts this much beside what sets them apart, so that a cone is seen from
   * above, and canted collinear order from the side.
   */
  private static final double COMMON_WEIGHT = 0.15;

  /** A plane of two axes is easier to name, and is taken if it hides only this much more. */
  private static final double TOLERANCE = 0.003;

  /** The plane that hides the least of some spins, whose full length is 1. */
  static SpinPlane showing(List<Vector3> spins) {
    Vector3 dropped = Vector3.mean(spins).times(1 - COMMON_WEIGHT);
    List<Vector3> weighted = spins.stream().map(spin -> spin.minus(dropped)).toList();
    SpinPlane best = principal(weighted);
    double allowed = best.hidden(weighted) + TOLERANCE;
    return Stream.of(new SpinPlane(Vector3.X, Vector3.Z), XY, new SpinPlane(Vector3.Y, Vector3.Z))
        .filter(plane -> plane.hidden(weighted) <= allowed)
        .findFirst()
        .orElse(best);
  }

  /** The two leading axes of Σ v vᵀ, the first upward. */
  private static SpinPlane principal(List<Vector3> vectors) {
    R064Store moments = R064Store.FACTORY.make(3, 3);
    for (Vector3 vector : vectors) {
      for (int entry = 0; entry < 9; entry++) {
        moments.add(
            entry / 3, entry % 3, vector.parts().get(entry / 3) * vector.parts().get(entry % 3));
      }
    }
    // The shift changes no axis, and leaves none undefined where the order is collinear.
    moments.modifyDiagonal(PrimitiveMath.ADD.by(1));
    SingularValue<Double> decomposition = SingularValue.R064.make(moments);
    decomposition.decompose(moments);
    MatrixStore<Double> axes = decomposition.getU();
    return new SpinPlane(column(axes, 1), column(axes, 0));
  }

  private static Vector3 column(MatrixStore<Double> matrix, int column) {
    return new Vector3(
        matrix.doubleValue(0, column),
        matrix.doubleValue(1, column),
        matrix.doubleValue(2, column));
  }

  /** The root mean square of what points out of the plane. */
  private double hidden(List<Vector3> vectors) {
    return Math.sqrt(
        vectors.stream().mapToDouble(each -> Math.pow(each.dot(towards()), 2)).average().orElse(0));
  }

  /** Out of the page. */
  Vector3 towards() {
    return right.cross(up);
  }

  /** A spin's parts to the right, upward and towards the viewer. */
  Vector3 seen(Vector3 spin) {
    return new Vector3(spin.dot(right), spin.dot(up), spin.dot(towards()));
  }
}
