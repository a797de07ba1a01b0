package org.jpeps.reports.internal;

import org.jpeps.reports.internal.files.ResultView;

/** The state on its true lattice, with a legend. */
final class StatePicture {
  private StatePicture() {}

  /**
   * Adds the picture, if the result says where its sites are.
   *
   * @param tau a time step of the run, or 0
   */
  static void add(Page page, ResultView result, double tau) {
    Region.of(result)
        .ifPresent(
            region -> {
              page.section("State");
              page.picture("state", draw(result, region, noise(result, tau)));
            });
  }

  /** Energies come in any unit. Where they all vanish, only the time step still tells which. */
  private static double noise(ResultView result, double tau) {
    double ofEnergy = 1e-7 * Math.abs(result.number("energyPerSite"));
    return Math.max(Double.isNaN(ofEnergy) ? 0 : ofEnergy, tau > 0 ? 1e-11 / tau : 0);
  }

  private static String draw(ResultView result, Region region, double noise) {
    Sheet sheet = Sheet.holding(region.sites());
    TermMarks terms = new TermMarks(sheet, region, noise);
    SiteMarks sites =
        new SiteMarks(
            sheet, region, result.texts("lattice.components"), terms.modulatedDirections());
    terms.draw();
    sites.draw();
    Legend legend =
        new Legend(
            sheet.canvas(),
            sheet.corner().x() + 20,
            Sheet.TOP,
            SiteMarks.LONGEST_ARROW * sheet.unit());
    sites.explain(legend);
    terms.explain(legend);
    String title =
        "Lattice: "
            + result.text("lattice.type")
            + (region.isCropped() ? " (the middle of the cell)" : "");
    return sheet
        .canvas()
        .finish(
            title,
            10,
            (int) sheet.corner().x() + Legend.WIDTH,
            (int) Math.max(sheet.corner().y(), legend.bottom() + 8));
  }
}
