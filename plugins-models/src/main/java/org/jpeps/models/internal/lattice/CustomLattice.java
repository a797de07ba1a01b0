package org.jpeps.models.internal.lattice;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.inject.Inject;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Names;
import org.jpeps.api.model.Bond;
import org.jpeps.api.model.Order;
import org.jpeps.api.model.Term;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.state.UnitCell;

/**
 * A lattice as data: the positions of a tensor's sites, and any bonds and orders that have names.
 */
public final class CustomLattice extends GeometricLattice {
  private static final int MOST_SITES = 6;

  /** Its options, which {@code reference.conf} describes. */
  public record Settings(
      List<List<Double>> axes,
      List<List<String>> pattern,
      ConfigValue sites,
      List<WrittenBond> bonds,
      List<WrittenOrder> orders) {}

  /** A bond that starts in every tensor, or {@code in} those of one kind. */
  record WrittenBond(
      List<String> name,
      @Option(min = 0) Optional<Integer> from,
      @Option(min = 0) Optional<Integer> to,
      @Option(min = -2, max = 2) Optional<Integer> dx,
      @Option(min = -2, max = 2) Optional<Integer> dy,
      Optional<String> in) {}

  /** The spin at a place within the tensor at r is rotated by π (q·r + its angle). */
  record WrittenOrder(String name, Optional<List<Double>> q, Optional<List<Double>> angles) {}

  private final UnitCell pattern;
  private final List<Position> axes;
  private final List<List<Position>> sites;
  private final List<WrittenBond> named;
  private final List<Order> orders = new ArrayList<>();
  private final Set<UnitCell> cells = new LinkedHashSet<>();
  private double unit = 1;

  @Inject
  CustomLattice(Settings settings) {
    super(pattern(settings));
    this.pattern = pattern(settings);
    this.axes = settings.axes().stream().map(axis -> position(axis, "lattice.axes")).toList();
    this.sites =
        pattern.sites().stream()
            .map(kind -> positions(settings.sites(), pattern.label(kind)))
            .toList();
    this.named = settings.bonds();
    checkGeometry(settings.sites());
    unit = shortestDistance();
    checkBonds();
    for (WrittenOrder written : settings.orders()) {
      orders.add(order(written, "lattice.orders[" + orders.size() + "]"));
    }
    Stream.concat(Sublattices.neel(this, pattern).stream(), Stream.of(Order.UNIFORM))
        .filter(order -> orders.stream().noneMatch(own -> own.name().equals(order.name())))
        .forEach(orders::add);
    for (Order order : orders) {
      cells.add(
          Sublattices.cellFor(order, pattern, sitesPerTensor())
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "lattice.orders",
                          "the order '"
                              + order.name()
                              + "' repeats on no small cell. Take lattice.spiral for such a wave vector")));
    }
  }

  @Override
  public int sitesPerTensor() {
    return sites.get(0).size();
  }

  @Override
  public Position of(int x, int y, int place) {
    Position within = sites.get(pattern.siteAt(x, y)).get(place);
    return new Position(
        (within.x() + x * axes.get(0).x() + y * axes.get(1).x()) / unit,
        (within.y() + x * axes.get(0).y() + y * axes.get(1).y()) / unit);
  }

  @Override
  List<Bond> named(int x, int y) {
    return named.stream()
        .filter(bond -> bond.in().map(pattern.label(pattern.siteAt(x, y))::equals).orElse(true))
        .map(CustomLattice::bond)
        .toList();
  }

  @Override
  public List<UnitCell> cells() {
    return List.copyOf(cells);
  }

  @Override
  public List<Order> orders() {
    return List.copyOf(orders);
  }

  private static UnitCell pattern(Settings settings) {
    try {
      checkArgument(
          settings.pattern().stream().mapToInt(List::size).sum() <= 64, "may have 64 entries");
      return UnitCell.pattern(settings.pattern());
    } catch (IllegalArgumentException e) {
      throw new BadInputException("lattice.pattern", String.valueOf(e.getMessage()));
    }
  }

  private static List<Position> positions(ConfigValue written, String kind) {
    ConfigValue own = written instanceof ConfigObject byKind ? byKind.get(kind) : written;
    if (!(own instanceof ConfigList list) || list.isEmpty() || list.size() > MOST_SITES) {
      throw new BadInputException(
          "lattice.sites",
          "expected the positions of 1 to %d sites in a tensor of the kind %s, such as [[0, 0], [0.5, 0]]"
              .formatted(MOST_SITES, kind));
    }
    return list.stream().map(entry -> position(entry.unwrapped(), "lattice.sites")).toList();
  }

  private static Position position(Object written, String key) {
    if (written instanceof List<?> pair
        && pair.size() == 2
        && pair.get(0) instanceof Number x
        && pair.get(1) instanceof Number y
        && Math.hypot(x.doubleValue(), y.doubleValue()) < 1e100) {
      return new Position(x.doubleValue(), y.doubleValue());
    }
    throw new BadInputException(key, "expected two decimal numbers, x and y, not " + written);
  }

  private void checkGeometry(ConfigValue written) {
    if (axes.size() != 2
        || !(Math.abs(axes.get(0).x() * axes.get(1).y() - axes.get(0).y() * axes.get(1).x())
            > 1e-6 * axes.get(0).length() * axes.get(1).length())) {
      throw new BadInputException(
          "lattice.axes", "expected two vectors that span the plane, such as [[1, 0], [0, 1]]");
    }
    if (written instanceof ConfigObject byKind) {
      byKind.keySet().forEach(kind -> checkKind(kind, "lattice.sites"));
    }
    if (sites.stream().anyMatch(kind -> kind.size() != sitesPerTensor())) {
      throw new BadInputException(
          "lattice.sites", "every kind of tensor needs the same number of sites");
    }
    if (shortestDistance() < 1e-6 * axes.get(0).length()) {
      throw new BadInputException(
          "lattice.sites",
          "two sites lie at one position. Shift the layers of a bilayer a little, and name its bonds");
    }
  }

  private void checkKind(String kind, String key) {
    List<String> kinds = pattern.sites().stream().map(pattern::label).toList();
    if (!kinds.contains(kind)) {
      throw new BadInputException(
          key, "lattice.pattern has no kind '" + kind + "'. " + Names.suggest(kind, kinds));
    }
  }

  private void checkBonds() {
    Set<SiteGroup> joined = new HashSet<>();
    for (int i = 0; i < named.size(); i++) {
      String key = "lattice.bonds[" + i + "]";
      named.get(i).in().ifPresent(kind -> checkKind(kind, key + ".in"));
      try {
        Bond bond = bond(named.get(i));
        checkArgument(
            Math.max(bond.from(), bond.to()) < sitesPerTensor(),
            "the places in a tensor run from 0 to %s",
            sitesPerTensor() - 1);
        checkArgument(!bond.names().contains(Term.SITE), "'site' is no name for a bond");
        for (int kind : pattern.sites()) {
          SiteGroup ends =
              new SiteGroup(
                  kind,
                  List.of(
                      new Offset(0, 0, bond.from()), new Offset(bond.dx(), bond.dy(), bond.to())),
                  1);
          checkArgument(
              !named.get(i).in().map(pattern.label(kind)::equals).orElse(true)
                  || joined.add(ends.sorted(pattern)),
              "an earlier bond joins the same sites. One bond can have several names, as in name = [x, nearest]");
        }
      } catch (IllegalArgumentException e) {
        throw new BadInputException(key, String.valueOf(e.getMessage()));
      }
    }
  }

  private static Bond bond(WrittenBond written) {
    return new Bond(
        written.name(),
        written.from().orElse(0),
        written.to().orElse(0),
        written.dx().orElse(0),
        written.dy().orElse(0));
  }

  private Order order(WrittenOrder written, String key) {
    List<Double> q = written.q().orElse(List.of(0.0, 0.0));
    List<Double> angles = written.angles().orElse(Collections.nCopies(sitesPerTensor(), 0.0));
    if (q.size() != 2 || angles.size() != sitesPerTensor()) {
      throw new BadInputException(
          key,
          "expected two numbers for q, and one angle for each of the "
              + sitesPerTensor()
              + " sites in a tensor");
    }
    return new Order(
        written.name(), (x, y, place) -> (q.get(0) * x + q.get(1) * y + angles.get(place)) / 2);
  }
}
