package org.jpeps.api.internal.dense;

import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jpeps.api.Workers;

/**
 * What contractions run on. It shares large products out among the threads, in pieces that depend
 * on the shapes alone, so the digits do not depend on the number of threads.
 */
public record Machine(Consumer<Batch> blas, Workspace workspace, Workers workers, LongAdder flops) {
  /**
   * Below these operations, about a third of a millisecond, handing work to another thread costs
   * too much.
   */
  private static final long WORTH_SHARING = 20_000_000;

  /** The operations that take as long as fetching an element does. */
  private static final long FLOPS_PER_ELEMENT = 24;

  /** A product's result is cut into panels about this wide, which BLAS still does at full speed. */
  private static final int PANEL = 320;

  /** Work on some of the items. */
  @FunctionalInterface
  public interface RangeWork {
    void over(int from, int to);
  }

  public Machine(Consumer<Batch> blas, Workers workers) {
    this(blas, new Workspace(), workers, new LongAdder());
  }

  public void multiply(Batch products) {
    flops.add(products.flops());
    workers.count(products.flops());
    int length = products.length();
    int panels = (length + PANEL - 1) / PANEL;
    if (Math.max(products.flops(), FLOPS_PER_ELEMENT * products.traffic()) < WORTH_SHARING) {
      blas.accept(products);
    } else if (products.count() >= panels) {
      inRanges(products.count(), (from, to) -> blas.accept(products.some(from, to)));
    } else {
      // Multiples of 32, which is what the kernels like.
      int width = ((length + panels - 1) / panels + 31) / 32 * 32;
      inRanges(
          (length + width - 1) / width,
          (from, to) -> {
            for (int panel = from; panel < to; panel++) {
              blas.accept(products.panel(panel * width, Math.min(length, (panel + 1) * width)));
            }
          });
    }
  }

  /** Covers 0 to {@code count} with a few ranges for each thread. */
  public void inRanges(int count, RangeWork work) {
    int ranges = Math.min(count, workers.threads() == 1 ? 1 : 2 * workers.threads());
    workers.map(
        IntStream.range(0, ranges).boxed().toList(),
        range -> {
          work.over(
              (int) ((long) count * range / ranges), (int) ((long) count * (range + 1) / ranges));
          return range;
        });
  }
}
