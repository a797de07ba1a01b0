package org.jpeps.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import net.jqwik.api.Example;

class CallerLimitTest {
  @Example
  void everyPlaceIsUsedAndNoMore() throws InterruptedException {
    CallerLimit limit = new CallerLimit(5);
    AtomicInteger entered = new AtomicInteger();
    Semaphore exit = new Semaphore(0);
    Runnable stay =
        () -> {
          entered.incrementAndGet();
          exit.acquireUninterruptibly();
        };
    List<Thread> callers =
        Stream.generate(() -> new Thread(() -> limit.run(stay))).limit(12).toList();
    callers.forEach(Thread::start);
    while (!callers.stream().allMatch(caller -> caller.getState() == Thread.State.WAITING)) {
      Thread.sleep(1);
    }
    int atOnce = entered.get();
    exit.release(callers.size());
    for (Thread caller : callers) {
      caller.join();
    }
    assertThat(atOnce).isEqualTo(5);
    assertThat(entered).hasValue(12);
  }

  @Example
  void aCallMayNestAndAFailureFreesItsPlace() throws InterruptedException {
    CallerLimit limit = new CallerLimit(1);
    assertThatThrownBy(() -> limit.run(() -> limit.get(() -> Integer.parseInt("x"))))
        .isInstanceOf(NumberFormatException.class);
    AtomicInteger entered = new AtomicInteger();
    Thread other = new Thread(() -> limit.run(entered::incrementAndGet));
    other.setDaemon(true);
    other.start();
    while (other.isAlive() && other.getState() != Thread.State.WAITING) {
      Thread.sleep(1);
    }
    assertThat(entered).hasValue(1);
  }
}
