package org.jpeps.models.internal.hamiltonian;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Objects;

/** Options that hold a number or a formula for each place in a tensor. */
final class SiteValues {
  private SiteValues() {}

  /** With one spelling for each number, so that a folder begun with 1/2 goes on with 0.5. */
  static List<String> canonical(List<String> written) {
    return written.stream().map(SiteValues::canonical).toList();
  }

  private static String canonical(String written) {
    List<Double> parts =
        Splitter.on('/')
            .trimResults()
            .splitToStream(written)
            .map(part -> Objects.requireNonNullElse(Doubles.tryParse(part), Double.NaN))
            .toList();
    if (parts.size() > 2) {
      return written;
    }
    double value = parts.get(0) / (parts.size() == 2 ? parts.get(1) : 1);
    return Double.isFinite(value) ? String.valueOf(value) : written;
  }
}
