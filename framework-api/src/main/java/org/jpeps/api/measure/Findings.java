package org.jpeps.api.measure;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Sets;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jpeps.api.Doubt;
import org.jpeps.api.model.PlacedTerm;
import org.jspecify.annotations.Nullable;

/**
 * What a measurement found. Start from {@link #NONE}, and add to it.
 *
 * @param values by their key in {@code result.json}
 * @param observables by name
 * @param columns of the history, each with a value for every point of the {@link Course}, or NaN
 * @param doubts one of the kind {@link Doubt#UNCONVERGED} makes the result unconverged
 */
public record Findings(
    Map<String, Optional<Object>> values,
    Map<String, Local> observables,
    Map<String, List<Double>> columns,
    List<Doubt> doubts) {
  /** Nothing. */
  public static final Findings NONE = new Findings(Map.of(), Map.of(), Map.of(), List.of());

  /**
   * A local observable.
   *
   * @param mean over the plane
   * @param values at each of its places in the cell
   */
  public record Local(double mean, Map<PlacedTerm, Double> values) {}

  /**
   * With a number, text or truth value, or a list, map or record of such. Null says that the value
   * does not exist.
   */
  public Findings with(String key, @Nullable Object value) {
    return plus(
        new Findings(Map.of(key, Optional.ofNullable(value)), Map.of(), Map.of(), List.of()));
  }

  /**
   * With an observable, whose values are listed under {@code sites}, {@code bonds} or {@code
   * groups}.
   */
  public Findings withObservable(String name, Local local) {
    return plus(new Findings(Map.of(), Map.of(name, local), Map.of(), List.of()));
  }

  /** With a column of the history. */
  public Findings withColumn(String name, List<Double> column) {
    return plus(new Findings(Map.of(), Map.of(), Map.of(name, column), List.of()));
  }

  /** With a reason not to believe the rest. */
  public Findings withDoubt(Doubt doubt) {
    return plus(new Findings(Map.of(), Map.of(), Map.of(), List.of(doubt)));
  }

  /**
   * These and some others.
   *
   * @throws IllegalArgumentException if both use one name
   */
  public Findings plus(Findings other) {
    return new Findings(
        union(values, other.values),
        union(observables, other.observables),
        union(columns, other.columns),
        ImmutableList.<Doubt>builder().addAll(doubts).addAll(other.doubts).build());
  }

  private static <V> Map<String, V> union(Map<String, V> first, Map<String, V> second) {
    checkArgument(
        Collections.disjoint(first.keySet(), second.keySet()),
        "two measurements give %s",
        Sets.intersection(first.keySet(), second.keySet()));
    return ImmutableMap.<String, V>builder().putAll(first).putAll(second).buildOrThrow();
  }
}
