package org.jpeps.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void nestedTasksKeepTheirOrderAndTheThreadLimit() {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    List<Integer> items = IntStream.range(0, 20).boxed().toList();
    try (Workers workers = new Workers(2)) {
      List<List<Integer>> table =
          workers.map(
              items,
              row ->
                  workers.map(
                      items,
                      column -> {
                        threads.add(Thread.currentThread());
                        return 20 * row + column;
                      }));
      assertThat(table.stream().flatMap(List::stream)).isSorted().hasSize(400);
    }
    assertThat(threads).hasSizeLessThanOrEqualTo(2);
  }

  @Test
  void workWithinSharesItsThreadAndKeepsTheCallersClassLoader() throws IOException {
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    try (URLClassLoader plugins = new URLClassLoader(new URL[0], usual)) {
      Thread.currentThread().setContextClassLoader(plugins);
      try (Workers workers = new Workers(2)) {
        ClassLoader seen =
            workers.within(
                () -> {
                  threads.add(Thread.currentThread());
                  workers.map(
                      IntStream.range(0, 50).boxed().toList(),
                      any -> threads.add(Thread.currentThread()));
                  return Thread.currentThread().getContextClassLoader();
                });
        assertThat(seen).isSameAs(plugins);
      }
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
    }
    assertThat(threads).hasSizeLessThanOrEqualTo(2).doesNotContain(Thread.currentThread());
  }

  @Test
  void aFailureArrivesAsItWasThrown() {
    NumericalException failure = new NumericalException("NaN");
    try (Workers workers = new Workers(2)) {
      assertThatThrownBy(
              () ->
                  workers.map(
                      List.of(1, 2),
                      item -> {
                        throw failure;
                      }))
          .isSameAs(failure);
    }
  }
}
