package org.jpeps.update.internal.trotter;

import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.state.UnitCell;

/**
 * Chooses the ways of the gates that pass more than one link. Two ways with equal weight keep a
 * uniform lattice symmetric. But a second way over links that nothing else uses would only open a
 * loop, whose idle correlations take up D.
 */
final class Routing {
  private final UnitCell cell;
  private final Set<Link> coupled = new HashSet<>();
  private final Set<Link> used;

  /** Takes the groups of all terms but those within a tensor. */
  Routing(UnitCell cell, List<SiteGroup> groups) {
    this.cell = cell;
    groups.forEach(
        group ->
            group
                .pair(cell)
                .filter(Link.class::isInstance)
                .ifPresent(link -> coupled.add((Link) link)));
    this.used = new HashSet<>(coupled);
    groups.forEach(group -> used.addAll(links(likeliestFirst(group).get(0), group)));
  }

  /** One or two, each in the direction that its {@link Route} must have. */
  List<List<Offset>> walks(SiteGroup group) {
    List<List<Offset>> open =
        likeliestFirst(group).stream()
            .filter(walk -> used.containsAll(links(walk, group)))
            .toList();
    Set<Set<Offset>> first = steps(open.get(0));
    return Stream.of(
            open.get(0),
            Collections.min(
                open,
                Comparator.comparingInt(walk -> Sets.intersection(steps(walk), first).size())))
        .distinct()
        .toList();
  }

  private List<List<Offset>> likeliestFirst(SiteGroup group) {
    return group.walks(cell).stream()
        .map(Route::directed)
        .sorted(
            Comparator.<List<Offset>>comparingInt(
                    walk -> Sets.difference(links(walk, group), coupled).size())
                .thenComparing(walk -> walk.get(0)))
        .toList();
  }

  private Set<Link> links(List<Offset> walk, SiteGroup group) {
    Route route = Route.along(walk, group, cell);
    return IntStream.range(0, route.length() - 1)
        .mapToObj(position -> route.link(position, cell))
        .collect(Collectors.toSet());
  }

  private static Set<Set<Offset>> steps(List<Offset> walk) {
    return Streams.zip(walk.stream(), walk.stream().skip(1), (from, to) -> Set.of(from, to))
        .collect(Collectors.toSet());
  }
}
