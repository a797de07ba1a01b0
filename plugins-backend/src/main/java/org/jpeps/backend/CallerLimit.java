package org.jpeps.backend;

import com.google.common.util.concurrent.Striped;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;

/**
 * Lets only so many threads in at once. Each place is a lock of its own, and a thread tries the
 * same one first every time: all cores would contend for the counter of a semaphore, at every small
 * product.
 */
final class CallerLimit {
  private final int places;
  private final Striped<Lock> locks;

  CallerLimit(int places) {
    this.places = places;
    this.locks = Striped.lock(places);
  }

  void run(Runnable work) {
    Lock place = enter();
    try {
      work.run();
    } finally {
      place.unlock();
    }
  }

  /** The work may call this again: a thread that has a place never waits for another. */
  <T> T get(Supplier<T> work) {
    Lock place = enter();
    try {
      return work.get();
    } finally {
      place.unlock();
    }
  }

  private Lock enter() {
    int usual = Math.floorMod(Thread.currentThread().getId(), places);
    for (int i = 0; i < places; i++) {
      Lock place = locks.getAt((usual + i) % places);
      if (place.tryLock()) {
        return place;
      }
    }
    Lock place = locks.getAt(usual);
    place.lock();
    return place;
  }
}
