package org.jpeps.reports.internal;

import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * Where a region lies on its canvas.
 *
 * @param unit the pixels from a site to its nearest neighbour
 * @param origin the pixel of the lattice's origin
 * @param corner the pixel at the bottom right, margin included
 */
record Sheet(Canvas canvas, double unit, Vector3 origin, Vector3 corner) {
  static final int TOP = 28;
  private static final int SIZE = 770;
  private static final int LARGEST_UNIT = 84;
  private static final double MARGIN = 0.55;

  static Sheet holding(List<Region.Site> sites) {
    DoubleSummaryStatistics x =
        sites.stream().mapToDouble(site -> site.position().x()).summaryStatistics();
    DoubleSummaryStatistics y =
        sites.stream().mapToDouble(site -> site.position().y()).summaryStatistics();
    Vector3 first = new Vector3(x.getMin() - MARGIN, y.getMin() - MARGIN, 0);
    Vector3 size = new Vector3(x.getMax() + MARGIN, y.getMax() + MARGIN, 0).minus(first);
    double unit = Math.min(LARGEST_UNIT, SIZE / Math.max(size.x(), size.y()));
    Vector3 top = new Vector3(0, TOP, 0);
    return new Sheet(new Canvas(), unit, top.minus(first.times(unit)), top.plus(size.times(unit)));
  }

  Vector3 pixel(Vector3 position) {
    return origin.plus(position.times(unit));
  }
}
