package org.jpeps.environment.internal.fixedpoint;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.state.Link;

/**
 * Watches the density matrix of every link from sweep to sweep. Unlike the corners' spectra, which
 * stand still on decoupled chains, these are what measurements depend on.
 */
public final class LinkDensities implements Residual<Environment> {
  private final Densities densities;

  /** The one that moved most at the last look comes first. */
  private final List<Link> links;

  public LinkDensities(Densities densities, List<Link> links) {
    this.densities = densities;
    this.links = new ArrayList<>(links);
  }

  @Override
  public double between(Environment before, Environment after, double enough) {
    double first = change(before, after, links.get(0));
    if (first >= enough) {
      return first;
    }
    // In parallel, and kept for what follows.
    densities.of(before, links);
    densities.of(after, links);
    links.sort(Comparator.comparingDouble(link -> -change(before, after, link)));
    return change(before, after, links.get(0));
  }

  private double change(Environment before, Environment after, Link link) {
    return densities.of(before, link).minus(densities.of(after, link)).norm();
  }
}
