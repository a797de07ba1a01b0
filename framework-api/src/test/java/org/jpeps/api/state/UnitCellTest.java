package org.jpeps.api.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.jpeps.api.tensor.Tensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class UnitCellTest {
  @Test
  void theCheckerboardIsOneColumnAndARectangleSeveral() {
    assertThat(UnitCell.checkerboard().columns(Direction.EAST)).containsExactly(List.of(0, 1));
    assertThat(UnitCell.rectangle(3, 2).columns(Direction.WEST))
        .containsExactly(List.of(0, 3), List.of(2, 5), List.of(1, 4));
  }

  @Test
  void aLabelWithVaryingNeighboursIsRefused() {
    assertThatThrownBy(() -> UnitCell.pattern(List.of(List.of("A", "B"), List.of("B", "B"))))
        .hasMessageContainingAll("label B", "2x2");
  }

  @Test
  void aCellHoldsOnlyThoseThatDivideIt() {
    assertThat(UnitCell.rectangle(6, 2).holds(UnitCell.rectangle(3, 2))).isTrue();
    assertThat(UnitCell.rectangle(2, 2).holds(UnitCell.checkerboard())).isTrue();
    assertThat(UnitCell.rectangle(2, 3).holds(UnitCell.rectangle(3, 2))).isFalse();
    assertThat(UnitCell.checkerboard().holds(UnitCell.rectangle(2, 2))).isFalse();
  }

  @ParameterizedTest
  @EnumSource
  void orientingPutsTheHeadingEast(Direction heading) {
    Tensor site = Tensor.zeros(2, 3, 4, 5, 6);
    Tensor turned = heading.orient(site);
    assertThat(turned.dimension(Direction.EAST.axis())).isEqualTo(site.dimension(heading.axis()));
    assertThat(turned.dimension(Direction.NORTH.axis()))
        .isEqualTo(site.dimension(heading.left().axis()));
  }

  @Test
  void tensorsWhoseLegsDoNotMeetAreNoState() {
    assertThatThrownBy(
            () -> Ipeps.of(UnitCell.rectangle(1, 1), List.of(Tensor.zeros(2, 2, 3, 2, 2))))
        .hasMessageContaining("EAST leg of tensor A");
  }
}
