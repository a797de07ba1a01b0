package org.jpeps.models.internal.hamiltonian;

import com.google.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.model.Formulas;
import org.jpeps.api.model.Model;
import org.jpeps.api.model.SiteKinds;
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
      Optional<Double> mu,
      List<String> maxOccupation) {
    public Settings {
      maxOccupation = SiteValues.canonical(maxOccupation);
    }
  }

  private static final String KEY = "model.max-occupation";
  private static final int MOST_BOSONS = 30;

  private final Settings settings;
  private final SiteKinds kinds;
  private final SiteSpace space;

  @Inject
  BoseHubbard(Settings settings, Formulas formulas) {
    this.settings = settings;
    this.kinds = kindsOf(settings.maxOccupation(), formulas);
    this.space = kinds.space();
  }

  static SiteKinds kindsOf(List<String> maxOccupation, Formulas formulas) {
    return formulas.kinds(
        maxOccupation,
        most -> {
          if (most < 1 || most > MOST_BOSONS || most != Math.rint(most)) {
            throw new BadInputException(
                KEY,
                "must be a whole number, at least 1 and at most %d, not %s"
                    .formatted(MOST_BOSONS, most));
          }
          return SiteSpace.bosons((int) most);
        },
        KEY);
  }

  @Override
  public SiteSpace space() {
    return space;
  }

  @Override
  public Optional<SiteKinds> kinds() {
    return Optional.of(kinds);
  }

  @Override
  public List<Term> terms() {
    double[] levels =
        IntStream.range(0, space.dimension())
            .mapToDouble(state -> space.operator("n").get(state, state).re())
            .map(n -> settings.repulsion() * n * (n - 1) / 2 - settings.mu().orElse(0.0) * n)
            .toArray();
    Tensor hopping = space.operator("bdag b").plus(space.operator("b bdag"));
    return List.of(
        new Term(Term.NEAREST, hopping.times(-settings.t())),
        new Term(Term.SITE, Tensor.diagonal(levels)));
  }
}
