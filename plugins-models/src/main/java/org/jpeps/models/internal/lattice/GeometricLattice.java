package org.jpeps.models.internal.lattice;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jpeps.api.model.Bond;
import org.jpeps.api.model.Geometry;
import org.jpeps.api.model.Lattice;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.state.UnitCell;

/** A lattice with a geometry, from which it gets the three nearest shells of neighbours. */
abstract class GeometricLattice implements Lattice, Geometry {
  static final double HALF_ROOT_3 = Math.sqrt(3) / 2;

  private static final List<String> SHELLS =
      List.of(Term.NEAREST, Term.NEXT_NEAREST, Term.THIRD_NEAREST);

  /** Distances that agree to this share are one shell, so that positions may be rounded. */
  private static final double SAME = 2e-3;

  /** Beyond the reach of a bond, to see whether a shell lies wholly within it. */
  private static final int HORIZON = SiteGroup.WINDOW + 1;

  private final UnitCell pattern;
  private final Supplier<List<List<Bond>>> bonds = Suppliers.memoize(this::withShells);

  /** Two sites, seen from the tensor of the one that comes first in reading order. */
  private record Span(int kind, int from, Offset to, double length) {}

  /** Takes the smallest cell that the lattice repeats with. */
  GeometricLattice(UnitCell pattern) {
    this.pattern = pattern;
  }

  /**
   * The bonds that have names of their own. A shell that any of them is called after is left to
   * them.
   */
  abstract List<Bond> named(int x, int y);

  @Override
  public final List<Bond> bonds(int x, int y) {
    return bonds.get().get(pattern.siteAt(x, y));
  }

  @Override
  public final Optional<Geometry> geometry() {
    return Optional.of(this);
  }

  /** The distance between the two closest sites. */
  final double shortestDistance() {
    return spans().get(0).length();
  }

  private List<List<Bond>> withShells() {
    List<List<Bond>> all =
        pattern.sites().stream()
            .<List<Bond>>map(kind -> new ArrayList<>(named(pattern.x(kind), pattern.y(kind))))
            .toList();
    List<Span> rest = spans();
    for (String name : SHELLS) {
      double radius = (1 + SAME) * rest.get(0).length();
      List<Span> shell = rest.stream().takeWhile(span -> span.length() <= radius).toList();
      if (all.stream().flatMap(List::stream).noneMatch(bond -> bond.names().contains(name))
          && shell.stream()
              .allMatch(
                  span -> Math.max(Math.abs(span.to().dx()), span.to().dy()) < SiteGroup.WINDOW)) {
        shell.forEach(span -> add(all, span, name));
      }
      rest = rest.subList(Math.min(shell.size(), rest.size() - 1), rest.size());
    }
    return all.stream().<List<Bond>>map(List::copyOf).toList();
  }

  /** A bond that is there already, in either direction, gains the name. */
  private void add(List<List<Bond>> all, Span span, String name) {
    Offset to = span.to();
    int other = pattern.siteAt(pattern.x(span.kind()) + to.dx(), pattern.y(span.kind()) + to.dy());
    if (!rename(all.get(span.kind()), span.from(), to, name)
        && !rename(all.get(other), to.place(), new Offset(-to.dx(), -to.dy(), span.from()), name)) {
      all.get(span.kind()).add(new Bond(List.of(name), span.from(), to.place(), to.dx(), to.dy()));
    }
  }

  private static boolean rename(List<Bond> bonds, int from, Offset to, String name) {
    int at =
        Iterables.indexOf(
            bonds,
            bond -> bond.from() == from && to.equals(new Offset(bond.dx(), bond.dy(), bond.to())));
    if (at >= 0) {
      bonds.set(
          at,
          new Bond(
              ImmutableList.<String>builder().addAll(bonds.get(at).names()).add(name).build(),
              from,
              to.place(),
              to.dx(),
              to.dy()));
    }
    return at >= 0;
  }

  /** The shortest first. */
  private List<Span> spans() {
    List<Offset> around = new ArrayList<>();
    for (int dy = 0; dy <= HORIZON; dy++) {
      for (int dx = -HORIZON; dx <= HORIZON; dx++) {
        for (int place = 0; place < sitesPerTensor(); place++) {
          around.add(new Offset(dx, dy, place));
        }
      }
    }
    List<Span> spans = new ArrayList<>();
    for (int kind : pattern.sites()) {
      int x = pattern.x(kind);
      int y = pattern.y(kind);
      for (int from = 0; from < sitesPerTensor(); from++) {
        for (Offset to : around) {
          if (to.compareTo(new Offset(0, 0, from)) > 0) {
            spans.add(
                new Span(
                    kind,
                    from,
                    to,
                    of(x + to.dx(), y + to.dy(), to.place()).minus(of(x, y, from)).length()));
          }
        }
      }
    }
    spans.sort(Comparator.comparingDouble(Span::length));
    return spans;
  }
}
