package org.jpeps.reports.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jpeps.reports.internal.Drawing.number;
import static org.jpeps.reports.internal.Drawing.numbers;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;

class StatePictureTest {
  @TempDir Path folder;

  /** In pixels, with the angle in degrees, clockwise. */
  private record Arrow(Vector3 at, double angle, double length) {
    static Arrow of(Element path) {
      List<Double> place = numbers(path, "transform");
      return new Arrow(Vector3.of(place.subList(0, 2)), place.get(2), -2 * number(path, "d"));
    }
  }

  private Drawing drawn(Sample sample) {
    sample.report(folder);
    return Drawing.of(folder, "state");
  }

  private static List<Arrow> arrows(Drawing drawing) {
    return drawing.onSites("arrow").stream().map(Arrow::of).toList();
  }

  /** Holds every arrow against its neighbour, which lies some nearest distances away. */
  private static void assertTurn(List<Arrow> arrows, double right, double down, double degrees) {
    double unit = arrows.get(1).at().minus(arrows.get(0).at()).length();
    int pairs = 0;
    for (Arrow from : arrows) {
      Vector3 target = from.at().plus(new Vector3(right, down, 0).times(unit));
      for (Arrow to : arrows) {
        if (to.at().minus(target).length() < 1) {
          assertThat(Math.IEEEremainder(to.angle() - from.angle() - degrees, 360))
              .isCloseTo(0, within(0.2));
          pairs++;
        }
      }
    }
    assertThat(pairs).isGreaterThan(20);
  }

  private static Sample neel(Vector3 spin) {
    return Sample.square("AB", "BA").spin("A", 0, 0, spin).spin("B", 1, 0, spin.times(-1));
  }

  private static Sample columns(double within, double between) {
    return Sample.square("AB")
        .spin("A", 0, 0, Vector3.ZERO)
        .spin("B", 1, 0, Vector3.ZERO)
        .bond("A", 1, 0, within)
        .bond("B", 1, 0, between);
  }

  private static double leastOverMost(List<Element> marks, ToDoubleFunction<Element> size) {
    List<Double> sizes = marks.stream().map(size::applyAsDouble).toList();
    return Collections.min(sizes) / Collections.max(sizes);
  }

  private static double width(Element bond) {
    return number(bond, "stroke-width");
  }

  @ParameterizedTest
  @CsvSource({"1, 0, 0", "0, 1, 0", "0, 0, 1", "1, -2, 3"})
  void neelOrderAlongAnyAxisIsAntiparallelArrowsOfOneLength(double x, double y, double z) {
    Vector3 axis = new Vector3(x, y, z);
    Drawing drawing = drawn(neel(axis.times(0.3 / axis.length())));
    List<Arrow> arrows = arrows(drawing);
    assertTurn(arrows, 1, 0, 180);
    assertTurn(arrows, 0, 1, 180);
    List<Element> withLegend = drawing.marks("arrow");
    double half = Arrow.of(withLegend.get(withLegend.size() - 1)).length();
    assertThat(drawing.texts()).contains("length 0.5");
    assertThat(arrows)
        .allSatisfy(arrow -> assertThat(arrow.length() / half).isCloseTo(0.6, within(0.01)));
    assertThat(drawing.marks("halo")).isEmpty();
  }

  @Test
  void aSpiralTurnsRightHandedlyOnTheTrueLattice() {
    double height = Math.sqrt(0.75);
    Drawing drawing =
        drawn(
            Sample.square("A")
                .spin("A", 0, 0, Vector3.X.times(0.4))
                .with(
                    "{'lattice': {'axes': [[1, 0], [-0.5, %s]]}, 'spiral': {'q': [%2$s, %2$s], 'axis': 'z'}}"
                        .formatted(height, 2.0 / 3)));
    assertThat(drawing.texts()).contains("→ Sx", "↑ Sy");
    assertTurn(arrows(drawing), 1, 0, -120);
    assertTurn(arrows(drawing), -0.5, height, -120);
    assertTurn(arrows(drawing), 0.5, height, 120);
  }

  @Test
  void coplanarOrderInATiltedPlaneKeepsItsAngles() {
    Sample sample = Sample.square("ABC");
    Vector3 normal = new Vector3(1, 2, 2).times(1.0 / 3);
    for (int i = 0; i < 3; i++) {
      sample.spin(
          "ABC".substring(i, i + 1),
          i,
          0,
          new Vector3(0, 0.3, -0.3).rotated(normal, 2 * Math.PI * i / 3));
    }
    Drawing drawing = drawn(sample);
    List<Arrow> arrows = arrows(drawing);
    double turn = Math.IEEEremainder(arrows.get(1).angle() - arrows.get(0).angle(), 360);
    assertTurn(arrows, 1, 0, Math.copySign(120, turn));
    assertThat(drawing.marks("halo")).isEmpty();
  }

  @Test
  void aConeIsSeenFromAboveWithItsHeightInColour() {
    String spiral = "{'spiral': {'q': [0.5, 0], 'axis': 'z'}}";
    Drawing up = drawn(Sample.square("A").spin("A", 0, 0, new Vector3(0.2, 0, 0.4)).with(spiral));
    Drawing down =
        drawn(Sample.square("A").spin("A", 0, 0, new Vector3(0.2, 0, -0.4)).with(spiral));
    assertTurn(arrows(up), 1, 0, -90);
    assertThat(up.texts()).contains("⊙ Sz");
    assertThat(up.onSites("halo")).hasSameSizeAs(arrows(up));
    assertThat(up.onSites("halo").get(0).getAttribute("fill"))
        .isNotEqualTo(down.onSites("halo").get(0).getAttribute("fill"));
  }

  @Test
  void noiseIsNotDrawnAsOrder() {
    Drawing drawing = drawn(neel(new Vector3(0.01, 0.004, 0.003)));
    assertThat(drawing.marks("site")).hasSizeGreaterThan(30);
    assertThat(arrows(drawing)).isEmpty();
    assertThat(drawing.marks("halo")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "-0.6, -0.15, 0.25",
    "-6e-22, -1.5e-22, 0.25",
    "-0.4, -0.38, 0.5",
    "-0.4, -0.3996, 0.999"
  })
  void thicknessFollowsEnergyAndOnlyRealModulationsAreMagnified(
      double strong, double weak, double ratio) {
    Drawing drawing = drawn(columns(strong, weak).with("{'energyPerSite': " + strong + "}"));
    assertThat(leastOverMost(drawing.marks("bond"), StatePictureTest::width))
        .isCloseTo(ratio, within(0.005));
    Element thickest =
        Collections.max(drawing.marks("bond"), (a, b) -> Double.compare(width(a), width(b)));
    assertThat(thickest.getTextContent()).isEqualTo("bond: " + Legend.number(strong));
    assertThat(drawing.texts().contains("differences ×10")).isEqualTo(ratio == 0.5);
  }

  @Test
  void arrowsAreTiltedOffBondsThatDiffer() {
    Sample sample = neel(Vector3.Z.times(0.3)).bond("A", 0, 1, -0.3);
    assertThat(arrows(drawn(sample))).allMatch(arrow -> Math.abs(arrow.angle()) == 90);
    Drawing dimerised = drawn(sample.bond("B", 0, 1, -0.1));
    assertThat(arrows(dimerised)).extracting(Arrow::angle).containsOnly(-135.0, 45.0);
    assertThat(dimerised.texts()).contains("↖ Sz");
  }

  @Test
  void theSignOfAnEnergyIsItsColour() {
    List<Element> bonds = drawn(columns(-0.25, 0.25)).marks("bond");
    assertThat(leastOverMost(bonds, StatePictureTest::width)).isEqualTo(1);
    assertThat(bonds.stream().map(bond -> bond.getAttribute("stroke")).distinct()).hasSize(2);
  }

  @Test
  void energiesThatAreAllRoundingAreHairlines() {
    Sample quench =
        columns(2e-16, -5e-17)
            .with("{'energyPerSite': 7e-17}")
            .history("", "1,0,0.05,0,0,0,converged");
    assertThat(drawn(quench).marks("bond")).isNotEmpty().allMatch(bond -> width(bond) < 1);
  }

  @Test
  void whatIsLeftBetweenDimersHasNoSign() {
    Drawing drawing = drawn(columns(-0.75, 2e-6).bond("A", 0, 1, -3e-6));
    assertThat(
            drawing.marks("bond").stream()
                .filter(bond -> width(bond) < 1)
                .map(bond -> bond.getAttribute("stroke"))
                .distinct())
        .hasSize(1);
  }

  @Test
  void furtherBondsAreFaintAndTheLongestBowAroundSites() {
    Sample sample =
        Sample.square("A")
            .spin("A", 0, 0, Vector3.ZERO)
            .bond("A", 1, 0, -0.3)
            .bond("A", 1, -1, -0.3)
            .bond("A", -2, 0, -0.3);
    List<Element> bonds = drawn(sample).marks("bond");
    Element nearest = bonds.get(bonds.size() - 1);
    double unit = numbers(nearest, "d").get(4) - numbers(nearest, "d").get(0);
    List<Double> third = numbers(bonds.get(0), "d");
    assertThat(third.get(4) - third.get(0)).isCloseTo(-2 * unit, within(0.2));
    assertThat(Math.abs(third.get(3) - third.get(1))).isGreaterThan(0.3 * unit);
    assertThat(
            bonds.stream()
                .filter(bond -> !numbers(bond, "d").get(1).equals(numbers(bond, "d").get(5))))
        .isNotEmpty()
        .allMatch(diagonal -> width(diagonal) < width(nearest) / 2);
  }

  @Test
  void aGroupIsAFaintPolygonThatDoesNotCrossItself() {
    Sample sample =
        Sample.square("A")
            .spin("A", 0, 0, Vector3.ZERO)
            .with(
                "{'groups': [{'name': 'ring', 'tensor': 'A', 'sites': [[0, 0, 0], [1, 1, 0], [1, 0, 0], [0, 1, 0]], 'energy': -0.1}]}");
    Element group = drawn(sample).marks("group").get(0);
    assertThat(number(group, "opacity")).isBetween(0.1, 0.5);
    List<Double> points = numbers(group, "points");
    assertThat(points).hasSize(8);
    for (int i = 0; i < 6; i += 2) {
      assertThat(
              points.get(i).equals(points.get(i + 2)) ^ points.get(i + 1).equals(points.get(i + 3)))
          .isTrue();
    }
  }

  @Test
  void aDensityIsTheAreaOfADiscAndNoPartOfTheArrow() {
    Drawing drawing =
        drawn(
            Sample.square("AB", "BA")
                .with("{'lattice': {'components': ['x', 'p', 'n']}}")
                .site("A", 0, 0, Map.of("x", 0.0, "p", 0.0, "n", 2.0))
                .site("B", 1, 0, Map.of("x", 0.0, "p", 0.0, "n", 0.5)));
    assertThat(leastOverMost(drawing.onSites("density"), disc -> Math.pow(number(disc, "r"), 2)))
        .isCloseTo(0.25, within(0.005));
    assertThat(arrows(drawing)).isEmpty();
    assertThat(drawing.marks("halo")).isEmpty();
  }

  @Test
  void aLargeCellIsShownWhole() {
    String labels = "ABCDEFGHIJKLMNOPQRST";
    Sample sample = Sample.square(labels);
    for (int x = 0; x < labels.length(); x++) {
      sample.spin(labels.substring(x, x + 1), x, 0, Vector3.ZERO);
    }
    assertThat(
            drawn(sample).marks("site").stream()
                .map(site -> site.getTextContent().charAt(0))
                .distinct())
        .hasSize(labels.length());
  }

  @Test
  void hostileNamesStayText() {
    String name = "</title><script>&%s";
    Drawing drawing =
        drawn(
            Sample.square("A")
                .with(
                    "{'lattice': {'type': '%1$s', 'cell': [['%1$s']], 'components': ['%1$s', 'b', 'c']}}"
                        .formatted(name))
                .site(name, 0, 0, Map.of(name, 0.5))
                .with(
                    "{'bonds': [{'name': '%1$s', 'tensor': '%1$s', 'dx': 1, 'energy': -1}]}"
                        .formatted(name)));
    assertThat(drawing.texts()).contains("Lattice: " + name, "→ " + name);
    assertThat(drawing.marks("bond").get(0).getTextContent()).startsWith(name);
    assertThat(folder.resolve("report.html"))
        .content(StandardCharsets.UTF_8)
        .doesNotContain("<script");
  }

  @Test
  void aResultWithoutALatticeHasItsPageButNoPicture() {
    new Sample().spin("A", 0, 0, Vector3.Z).report(folder);
    assertThat(folder.resolve("report.html")).content(StandardCharsets.UTF_8).contains("Sites");
    assertThat(folder.resolve("plots/state.svg")).doesNotExist();
  }
}
