package org.jpeps.runtime.internal.wiring;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.util.concurrent.UncheckedExecutionException;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.jpeps.api.BadInputException;
import org.jpeps.api.internal.formula.TimeDependent;
import org.jpeps.api.model.Model;
import org.jpeps.api.model.SiteKinds;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.model.Term;

/** A model whose options are formulas of t, and which is constructed anew for each time. */
final class DrivenModel implements Model, TimeDependent {
  private final LoadingCache<Double, Model> atTime;
  private final Model first;

  DrivenModel(DoubleFunction<Model> construction) {
    this.atTime =
        CacheBuilder.newBuilder().maximumSize(64).build(CacheLoader.from(construction::apply));
    this.first = construction.apply(0);
  }

  @Override
  public SiteSpace space() {
    return first.space();
  }

  @Override
  public List<Term> terms() {
    return first.terms();
  }

  @Override
  public Model at(double time) {
    try {
      Model then = time == 0 ? first : atTime.getUnchecked(time);
      if (then.space().dimension() != space().dimension()) {
        throw new BadInputException(
            "model", "a site's space cannot change with t, as it has by t = " + time);
      }
      return then;
    } catch (UncheckedExecutionException e) {
      Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
      throw e;
    }
  }

  @Override
  public Optional<SiteKinds> kinds() {
    return first.kinds();
  }
}
