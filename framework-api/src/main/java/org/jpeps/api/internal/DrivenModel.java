package org.jpeps.api.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.util.concurrent.UncheckedExecutionException;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jpeps.api.BadInputException;
import org.jpeps.api.model.Model;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.model.Term;

/** A model whose options are formulas of t, and which is constructed anew for each time. */
public final class DrivenModel implements Model {
  private final LoadingCache<Double, Model> atTime;
  private final Model first;

  DrivenModel(DoubleFunction<Model> construction) {
    this.atTime =
        CacheBuilder.newBuilder().maximumSize(64).build(CacheLoader.from(construction::apply));
    this.first = construction.apply(0);
  }

  /** Any model as it is at a time. */
  public static Model at(Model model, double time) {
    return model instanceof DrivenModel driven ? driven.at(time) : model;
  }

  @Override
  public SiteSpace space() {
    return first.space();
  }

  @Override
  public List<Term> terms() {
    return first.terms();
  }

  private Model at(double time) {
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
}
