package org.jpeps.models.internal.hamiltonian;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.stream.Stream;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.model.Term;
import org.jpeps.api.tensor.Tensor;

/** The terms that models of fermions share. */
final class Hopping {
  private Hopping() {}

  /** −t Σ (c†c + h.c.) for each kind, to nearest and next-nearest neighbours, and −mu Σ n. */
  static List<Term> terms(SiteSpace space, double t, double t2, double mu) {
    Tensor oneWay =
        Stream.of("c", "cup", "cdown")
            .filter(space.operators()::containsKey)
            .map(kind -> space.operator(kind + "dag " + kind))
            .reduce(Tensor::plus)
            .orElseThrow();
    Tensor both = oneWay.plus(oneWay.adjoint());
    return Lists.newArrayList(
        new Term(Term.NEAREST, both.times(-t), "model.t"),
        new Term(Term.NEXT_NEAREST, both.times(-t2), "model.t2"),
        new Term(Term.SITE, space.operator("n").times(-mu), "model.mu"));
  }
}
