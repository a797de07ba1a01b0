package org.jpeps.reports.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The sites in the picture of a state: spins as arrows, and densities as discs. */
final class SiteMarks {
  /** Lengths in nearest-neighbour distances. */
  static final double LONGEST_ARROW = 0.86;

  private static final double LARGEST_DISC = 0.3;
  private static final double DOT = 0.04;

  /** A shorter arrow, as a share of the longest, would hide behind its site's dot. */
  private static final double SHORTEST_ARROW = 0.08;

  private static final double LEAST_DENSITY = 1e-6;

  /** A smaller part out of the page, as a share of the longest arrow, is not shown. */
  private static final double LEAST_DEPTH = 0.03;

  private static final double LARGEST_HALO = 0.24;

  /** Red, green and blue of an arrow that points up, and then of each sixth of a turn clockwise. */
  private static final List<Vector3> WHEEL =
      List.of(
          new Vector3(205, 30, 40),
          new Vector3(170, 110, 0),
          new Vector3(20, 135, 50),
          new Vector3(10, 75, 190),
          new Vector3(85, 45, 175),
          new Vector3(175, 30, 150));

  private final Sheet sheet;
  private final List<Region.Site> sites;
  private final List<String> components;
  private final SpinPlane plane;
  private final Contrast densities;
  private final double longest;

  /** The spin of the longest arrow. It is never below ½, so that noise is not blown up to order. */
  private final double full;

  /** The angle by which all arrows are rotated anticlockwise, to uncover bonds. */
  private final double tilt;

  /** The arrows keep clear of the directions in {@code bonds}, if one tilt serves them all. */
  SiteMarks(Sheet sheet, Region region, List<String> components, List<Vector3> bonds) {
    this.sheet = sheet;
    this.sites = region.sites();
    this.components = components;
    this.longest = sites.stream().mapToDouble(site -> site.spin().length()).max().orElse(0);
    this.full = Math.max(1, Math.ceil(2 * longest - 0.01)) / 2;
    this.plane =
        components.indexOf(Region.DENSITY) == 2
            ? SpinPlane.XY
            : SpinPlane.showing(sites.stream().map(site -> site.spin().times(1 / full)).toList());
    this.densities = Contrast.of(sites.stream().mapToDouble(Region.Site::density), LEAST_DENSITY);
    this.tilt = covering(bonds, 0) > 0.9 && covering(bonds, Math.PI / 4) < 0.1 ? Math.PI / 4 : 0;
  }

  /** The share of the arrows that would lie within 12° of a bond. */
  private double covering(List<Vector3> bonds, double angle) {
    return sites.stream()
        .map(site -> seen(site).rotated(Vector3.Z, angle))
        .map(spin -> new Vector3(spin.x(), spin.y(), 0))
        .filter(arrow -> arrow.length() >= SHORTEST_ARROW)
        .mapToInt(
            arrow ->
                bonds.stream().anyMatch(bond -> arrow.cross(bond).length() < 0.2 * arrow.length())
                    ? 1
                    : 0)
        .average()
        .orElse(0);
  }

  void draw() {
    for (Region.Site site : sites) {
      Vector3 at = sheet.pixel(site.position());
      String values =
          components.stream()
              .limit(3)
              .filter(name -> !name.equals(Region.DENSITY))
              .map(
                  name ->
                      name
                          + " = "
                          + Legend.number(site.spin().parts().get(components.indexOf(name))))
              .collect(Collectors.joining(", "));
      boolean dense = !Double.isNaN(site.density());
      sheet
          .canvas()
          .add(
              "<g class='site'>%s",
              Canvas.tooltip(
                  "%s, place %d: %s%s"
                      .formatted(
                          site.listed().text("tensor"),
                          site.listed().integer("place"),
                          values,
                          dense
                              ? ", " + Region.DENSITY + " = " + Legend.number(site.density())
                              : "")));
      if (dense) {
        disc(at, site.density());
      }
      spin(at, seen(site), tilt);
      sheet.canvas().add("</g>");
    }
  }

  void explain(Legend legend) {
    legend.heading("Arrows, coloured by direction");
    double height = 0.25 * sheet.unit();
    legend.sample(height, at -> spin(at, Vector3.X, 0), "length " + full);
    legend.line("the longest here is " + Legend.number(longest));
    if (longest >= SHORTEST_ARROW * full) {
      legend.line((tilt == 0 ? "→ " : "↗ ") + name(plane.right()));
      legend.line((tilt == 0 ? "↑ " : "↖ ") + name(plane.up()));
    }
    if (sites.stream().anyMatch(site -> Math.abs(seen(site).z()) >= LEAST_DEPTH)) {
      legend.heading("Out of the plane, by area");
      for (int sign : List.of(1, -1)) {
        legend.sample(
            2 * LARGEST_HALO * sheet.unit(),
            at -> halo(at, sign),
            full + (sign > 0 ? " out of the page" : " into the page"));
      }
      legend.line("⊙ " + name(plane.towards()));
    }
    if (densities.strongest() > 0) {
      legend.heading("Density " + Region.DENSITY + ", by area");
      legend.samples(densities, 2 * LARGEST_DISC * sheet.unit(), this::disc);
    }
  }

  private Vector3 seen(Region.Site site) {
    return plane.seen(site.spin()).times(1 / full);
  }

  private void disc(Vector3 at, double density) {
    double filled = densities.share(density) * Math.min(1, densities.strongest());
    sheet
        .canvas()
        .add(
            "<circle class='density' cx='%.1f' cy='%.1f' r='%.2f' fill='#d5ecc2' stroke='#6f9e4c'/>",
            at.x(), at.y(), sheet.unit() * LARGEST_DISC * Math.sqrt(filled));
  }

  /** The part of a spin that points out of the page. */
  private void halo(Vector3 at, double towards) {
    sheet
        .canvas()
        .add(
            "<circle class='halo' cx='%.1f' cy='%.1f' r='%.2f' fill='%s'/>",
            at.x(),
            at.y(),
            sheet.unit() * LARGEST_HALO * Math.sqrt(Math.abs(towards)),
            towards > 0 ? "#ffd23f" : "#7fdbd4");
  }

  private void spin(Vector3 at, Vector3 seen, double angle) {
    if (Math.abs(seen.z()) >= LEAST_DEPTH) {
      halo(at, seen.z());
    }
    sheet
        .canvas()
        .add(
            "<circle cx='%.1f' cy='%.1f' r='%.2f' fill='#333'/>",
            at.x(), at.y(), sheet.unit() * DOT);
    double share = Math.hypot(seen.x(), seen.y());
    if (share >= SHORTEST_ARROW) {
      // The outline, from tail to tip and back, of an arrow that points right.
      double half = sheet.unit() * LONGEST_ARROW * share / 2;
      double head = Math.min(half, 0.26 * sheet.unit());
      double shaft = 0.15 * head;
      double barb = 0.52 * head;
      sheet
          .canvas()
          .add(
              "<path class='arrow' transform='translate(%.1f %.1f) rotate(%.1f)' d='M%.2f %.2fH%.2fV%.2fL%.2f 0L%.2f %.2fV%.2fH%.2fz' fill='%s' stroke='white' stroke-width='%.2f' stroke-linejoin='round' paint-order='stroke'/>",
              at.x(),
              at.y(),
              Math.toDegrees(Math.atan2(-seen.y(), seen.x()) - angle),
              -half,
              -shaft,
              half - head,
              -barb,
              half,
              half - head,
              barb,
              shaft,
              -half,
              colour(seen),
              shaft);
    }
  }

  private static String colour(Vector3 seen) {
    double place = WHEEL.size() * (1 + Math.atan2(seen.x(), seen.y()) / (2 * Math.PI));
    Vector3 before = WHEEL.get((int) place % WHEEL.size());
    Vector3 after = WHEEL.get(((int) place + 1) % WHEEL.size());
    Vector3 mixed = before.plus(after.minus(before).times(place % 1));
    return String.format(
        Locale.ROOT,
        "#%02x%02x%02x",
        Math.round(mixed.x()),
        Math.round(mixed.y()),
        Math.round(mixed.z()));
  }

  /** A direction such as {@code Sz} or {@code 0.71 Sx − 0.71 Sy}. */
  private String name(Vector3 direction) {
    List<String> terms = new ArrayList<>();
    for (int i = 0; i < Math.min(3, components.size()); i++) {
      double part = direction.parts().get(i);
      if (Math.abs(part) >= 0.005) {
        String sign = part < 0 ? "− " : terms.isEmpty() ? "" : "+ ";
        String size =
            Math.abs(part) >= 0.995 ? "" : String.format(Locale.ROOT, "%.2f ", Math.abs(part));
        terms.add(sign + size + components.get(i));
      }
    }
    return String.join(" ", terms);
  }
}
