package org.jpeps.reports.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The energies in the picture of a state: bonds as lines, and groups of sites as shades. */
final class TermMarks {
  private static final String NEGATIVE = "#9fb2c4";
  private static final String POSITIVE = "#f7b06e";
  private static final String ZERO = "#cccccc";

  /** In nearest-neighbour distances. */
  private static final double THICKEST = 0.17;

  private static final double HAIRLINE_PIXELS = 0.7;
  private static final double WEAKEST = 1e-4;
  private static final double NEAREST = 1.2;

  /** A bond as long as this may run over other sites and bonds, so it bows. */
  private static final double BOWED = 1.9;

  private static final double DARKEST_SHADE = 0.4;

  /** The bonds of one length. Further ones are faint if they are so many that they cross. */
  private record Family(double length, List<Region.Term> bonds, Contrast scale, boolean faint) {}

  private final Sheet sheet;
  private final List<Family> families;
  private final List<Region.Term> groups;
  private final Contrast groupScale;
  private final double strongest;

  /**
   * Energies up to {@code rounding} count as zero, as do those too weak for more than a hairline.
   */
  TermMarks(Sheet sheet, Region region, double rounding) {
    this.sheet = sheet;
    List<Region.Term> bonds = region.bonds();
    this.strongest =
        Contrast.of(bonds.stream().mapToDouble(Region.Term::energy), rounding).strongest();
    double noise = Math.max(rounding, WEAKEST * strongest);
    Map<Long, List<Region.Term>> byLength =
        bonds.stream()
            .filter(bond -> bond.length() < NEAREST || Math.abs(bond.energy()) > noise)
            .collect(
                Collectors.groupingBy(
                    bond -> bond.length() < NEAREST ? 100 : Math.round(100 * bond.length()),
                    TreeMap::new,
                    Collectors.toList()));
    int sites = region.sites().size();
    this.families =
        byLength.entrySet().stream()
            .map(entry -> family(entry.getKey() / 100.0, entry.getValue(), sites, noise))
            .toList();
    this.groups =
        region.groups().stream().filter(group -> Math.abs(group.energy()) > noise).toList();
    this.groupScale = Contrast.of(groups.stream().mapToDouble(Region.Term::energy), noise);
  }

  private static Family family(double length, List<Region.Term> bonds, int sites, double noise) {
    Contrast scale = Contrast.of(bonds.stream().mapToDouble(Region.Term::energy), noise);
    return new Family(length, bonds, scale, length > NEAREST && 2 * bonds.size() > sites);
  }

  /** The directions of the nearest bonds, with y upward, if they plainly differ in thickness. */
  List<Vector3> modulatedDirections() {
    return families.stream()
        .filter(family -> family.length() < NEAREST)
        .filter(
            family ->
                family.bonds().stream().anyMatch(bond -> family.scale().share(bond.energy()) < 0.8))
        .flatMap(family -> family.bonds().stream())
        .map(bond -> bond.corners().get(1).minus(bond.corners().get(0)).times(1 / bond.length()))
        .map(along -> new Vector3(along.x(), -along.y(), 0))
        .toList();
  }

  void draw() {
    for (Region.Term group : groups) {
      shade(
          "group",
          group.corners().stream().map(sheet::pixel).toList(),
          group.energy(),
          tooltip(group));
    }
    for (int i = families.size() - 1; i >= 0; i--) {
      Family family = families.get(i);
      for (Region.Term bond : family.bonds()) {
        Vector3 from = sheet.pixel(bond.corners().get(0));
        Vector3 to = sheet.pixel(bond.corners().get(1));
        Vector3 bow = to.minus(from).cross(Vector3.Z).times(family.length() > BOWED ? 0.22 : 0);
        Vector3 via = Vector3.mean(List.of(from, to)).plus(bow);
        sheet
            .canvas()
            .add(
                "<path class='bond' d='M%.1f %.1fQ%.1f %.1f %.1f %.1f' %s>%s</path>",
                from.x(),
                from.y(),
                via.x(),
                via.y(),
                to.x(),
                to.y(),
                stroke(family, bond.energy()),
                tooltip(bond));
      }
    }
  }

  void explain(Legend legend) {
    for (Family family : families) {
      legend.heading(
          family.length() < NEAREST
              ? "Energy of a nearest bond"
              : String.format(Locale.ROOT, "Energy of a bond of length %.2f", family.length()));
      double half = 0.3 * sheet.unit();
      legend.samples(
          family.scale(),
          THICKEST * sheet.unit(),
          (at, energy) ->
              sheet
                  .canvas()
                  .add(
                      "<path d='M%.1f %.1fh%.1f' %s/>",
                      at.x() - half, at.y(), 2 * half, stroke(family, energy)));
    }
    if (!groups.isEmpty()) {
      legend.heading("Energy of a group of sites");
      List<Vector3> triangle =
          List.of(new Vector3(-16, 10, 0), new Vector3(16, 10, 0), new Vector3(0, -12, 0));
      legend.samples(
          groupScale,
          22,
          (at, energy) -> shade("sample", triangle.stream().map(at::plus).toList(), energy, ""));
    }
  }

  private String stroke(Family family, double energy) {
    double share = family.scale().share(energy);
    double width = share == 0 ? 0 : THICKEST * share * family.scale().strongest() / strongest;
    return String.format(
        Locale.ROOT,
        "fill='none' stroke='%s' stroke-width='%.2f' stroke-linecap='round'%s",
        share == 0 ? ZERO : colour(energy),
        Math.max(HAIRLINE_PIXELS, sheet.unit() * width * (family.faint() ? 0.4 : 1)),
        family.faint() ? " stroke-opacity='0.6'" : "");
  }

  /** Drawn in from its corners to stand apart, and outlined so that sites in a row show too. */
  private void shade(String kind, List<Vector3> corners, double energy, String tooltip) {
    Vector3 centre = Vector3.mean(corners);
    String points =
        corners.stream()
            .map(corner -> corner.minus(centre).times(0.62))
            .sorted(Comparator.comparingDouble(ray -> Math.atan2(ray.y(), ray.x())))
            .map(centre::plus)
            .map(point -> String.format(Locale.ROOT, "%.1f,%.1f", point.x(), point.y()))
            .collect(Collectors.joining(" "));
    sheet
        .canvas()
        .add(
            "<polygon class='%s' points='%s' fill='%s' stroke='%s' stroke-width='%.1f' stroke-linejoin='round' opacity='%.3f'>%s</polygon>",
            kind,
            points,
            colour(energy),
            colour(energy),
            0.08 * sheet.unit(),
            DARKEST_SHADE * groupScale.share(energy),
            tooltip);
  }

  private static String colour(double energy) {
    return energy < 0 ? NEGATIVE : POSITIVE;
  }

  private static String tooltip(Region.Term term) {
    return Canvas.tooltip(term.listed().text("name") + ": " + Legend.number(term.energy()));
  }
}
