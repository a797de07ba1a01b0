package org.jpeps.models.internal.hamiltonian;

import com.google.inject.Inject;
import java.util.List;
import java.util.stream.IntStream;
import org.jpeps.api.model.Model;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.model.Term;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.tensor.Tensor;

/** Bosons that hop and repel, in the grand canonical ensemble. */
public final class BoseHubbard implements Model {
  /** Its options, which {@code reference.conf} describes. */
  public record Settings(
      double t,
      @Option(name = "U") double repulsion,
      double mu,
      @Option(min = 1, max = 30) int maxOccupation) {}

  private final Settings settings;
  private final SiteSpace space;

  @Inject
  BoseHubbard(Settings settings) {
    this.settings = settings;
    this.space = SiteSpace.bosons(settings.maxOccupation());
  }

  @Override
  public SiteSpace space() {
    return space;
  }

  @Override
  public List<Term> terms() {
    double[] levels =
        IntStream.range(0, space.dimension())
            .mapToDouble(n -> settings.repulsion() * n * (n - 1) / 2 - settings.mu() * n)
            .toArray();
    Tensor hopping = space.operator("bdag b").plus(space.operator("b bdag"));
    return List.of(
        new Term(Term.NEAREST, hopping.times(-settings.t())),
        new Term(Term.SITE, Tensor.diagonal(levels)));
  }
}
