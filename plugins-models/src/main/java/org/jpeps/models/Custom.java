package org.jpeps.models;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.BadInputException;
import org.jpeps.api.model.Model;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.model.Term;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** A Hamiltonian written in the configuration, from named operators or literal matrices. */
final class Custom implements Model {
  record Settings(
      Optional<Double> spin,
      @Option(min = 1, max = 30) Optional<Integer> maxOccupation,
      List<Written> terms) {
    Settings {
      if (spin.isPresent() && maxOccupation.isPresent()) {
        throw new BadInputException(
            "model.max-occupation", "a site holds a spin or bosons, not both");
      }
      if (terms.isEmpty()) {
        throw new BadInputException("model.terms", "needs at least one term");
      }
    }
  }

  /** One term; {@code imaginary} multiplies it by i. */
  record Written(
      String on,
      Optional<String> op,
      Optional<List<List<Double>>> matrix,
      Optional<Double> coefficient,
      Optional<Boolean> imaginary) {
    Written {
      checkArgument(op.isPresent() != matrix.isPresent(), "a term needs either op or matrix");
      matrix.ifPresent(
          rows ->
              checkArgument(
                  !rows.isEmpty() && rows.stream().allMatch(row -> row.size() == rows.size()),
                  "the matrix is not square"));
    }
  }

  private final TensorAlgebra algebra;
  private final SiteSpace space;
  private final List<Term> terms = new ArrayList<>();

  @Inject
  Custom(Settings settings, TensorAlgebra algebra) {
    this.algebra = algebra;
    this.space =
        settings
            .maxOccupation()
            .map(SiteSpace::bosons)
            .orElseGet(() -> SiteSpace.spin(settings.spin().orElse(0.5)));
    for (Written written : settings.terms()) {
      String key = "model.terms[" + terms.size() + "]";
      Tensor operator =
          written
              .op()
              .map(op -> named(op, key))
              .orElseGet(() -> literal(written.matrix().orElseThrow()));
      Complex unit = written.imaginary().orElse(false) ? Complex.I : Complex.of(1);
      terms.add(
          new Term(
              written.on(), operator.times(unit.times(written.coefficient().orElse(1.0))), key));
    }
  }

  @Override
  public SiteSpace space() {
    return space;
  }

  @Override
  public List<Term> terms() {
    return List.copyOf(terms);
  }

  /** A space sets the sites apart, and a star multiplies on one site: {@code "Sz*Sz Sx"}. */
  private Tensor named(String op, String key) {
    List<String> sites =
        Splitter.on(' ').omitEmptyStrings().splitToList(op.replaceAll(" *\\* *", "*"));
    if (sites.isEmpty() || sites.size() > 2) {
      throw new BadInputException(key, "'" + op + "' must name operators on one site or two");
    }
    try {
      return sites.stream()
          .map(
              site ->
                  Splitter.on('*')
                      .splitToStream(site)
                      .map(space::operator)
                      .reduce(algebra::multiply)
                      .orElseThrow())
          .reduce(Tensor::kron)
          .orElseThrow();
    } catch (BadInputException e) {
      throw new BadInputException(key, "in '" + op + "', " + e.getMessage());
    }
  }

  private static Tensor literal(List<List<Double>> rows) {
    return Tensor.real(
        rows.stream().flatMap(List::stream).mapToDouble(Double::doubleValue).toArray(),
        rows.size(),
        rows.size());
  }
}
