package org.jpeps.reports.internal;

import java.util.List;

/** A spin, or with z = 0 a place on the lattice. */
record Vector3(double x, double y, double z) {
  static final Vector3 ZERO = new Vector3(0, 0, 0);
  static final Vector3 X = new Vector3(1, 0, 0);
  static final Vector3 Y = new Vector3(0, 1, 0);
  static final Vector3 Z = new Vector3(0, 0, 1);

  /** From up to three numbers, with 0 for each that is missing or not finite. */
  static Vector3 of(List<Double> parts) {
    double[] finite = new double[3];
    for (int i = 0; i < Math.min(3, parts.size()); i++) {
      finite[i] = Double.isFinite(parts.get(i)) ? parts.get(i) : 0;
    }
    return new Vector3(finite[0], finite[1], finite[2]);
  }

  static Vector3 mean(List<Vector3> vectors) {
    return vectors.stream().reduce(ZERO, Vector3::plus).times(1.0 / vectors.size());
  }

  List<Double> parts() {
    return List.of(x, y, z);
  }

  Vector3 plus(Vector3 other) {
    return new Vector3(x + other.x, y + other.y, z + other.z);
  }

  Vector3 minus(Vector3 other) {
    return plus(other.times(-1));
  }

  Vector3 times(double factor) {
    return new Vector3(factor * x, factor * y, factor * z);
  }

  double dot(Vector3 other) {
    return x * other.x + y * other.y + z * other.z;
  }

  Vector3 cross(Vector3 other) {
    return new Vector3(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  double length() {
    return Math.sqrt(dot(this));
  }

  /** Turned right-handedly about a unit vector. */
  Vector3 rotated(Vector3 axis, double angle) {
    Vector3 along = axis.times(dot(axis));
    return along
        .plus(minus(along).times(Math.cos(angle)))
        .plus(axis.cross(this).times(Math.sin(angle)));
  }
}
