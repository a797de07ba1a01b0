package org.jpeps.measure.internal.spectra;

import java.util.List;
import java.util.stream.IntStream;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Complex;

/** In units of π, along the network's x and y. */
record WaveVector(double x, double y) {
  /** exp(iπ q·r), which is exactly real where it should be. */
  Complex phase(double dx, double dy) {
    double halfTurns = x * dx + y * dy;
    return Math.abs(halfTurns - Math.rint(halfTurns)) < 1e-12
        ? Complex.of(Math.pow(-1, Math.rint(halfTurns)))
        : new Complex(0, Math.PI * halfTurns).exp();
  }

  WaveVector times(double factor) {
    return new WaveVector(factor * x, factor * y);
  }

  WaveVector plus(WaveVector other) {
    return new WaveVector(x + other.x, y + other.y);
  }

  /** Whether every repetition of a cell has the same phase. */
  boolean isReciprocalOf(UnitCell cell) {
    return IntStream.rangeClosed(0, cell.height())
        .allMatch(
            dy ->
                IntStream.rangeClosed(0, cell.width())
                    .allMatch(
                        dx -> cell.siteAt(dx, dy) != 0 || phase(dx, dy).equals(Complex.of(1))));
  }

  List<Double> listed() {
    return List.of(x + 0.0, y + 0.0);
  }
}
