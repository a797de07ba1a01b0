package org.jpeps.launcher.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TaskArrayTest {
  private static List<String> split(List<Integer> chains) {
    return TaskArray.split(chains, Slurm.USUAL_ARRAY_SIZE).stream()
        .map(array -> array.offset() + " + " + array.indices())
        .toList();
  }

  @Test
  void noIndexPassesSlurmsDefaultLimit() {
    assertThat(split(IntStream.range(0, 1100).boxed().toList()))
        .containsExactly("0 + 0-1000", "1001 + 0-98");
    assertThat(split(List.of(7, 1050, 1052, 2050, 2051)))
        .containsExactly("0 + 7", "1050 + 0,2,1000", "2051 + 0");
  }
}
