package org.jpeps.api;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one run. BLAS is single-threaded, so these are all the threads that compute. Tasks
 * may fork further tasks.
 */
public final class Workers implements AutoCloseable {
  private final LongAdder flops = new LongAdder();
  private final int threads;
  private final ForkJoinPool pool;

  /** Creates workers that run at most {@code threads} tasks at a time. */
  public Workers(int threads) {
    checkArgument(threads >= 1, "at least one thread is needed, not %s", threads);
    this.threads = threads;
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    // The maximum pool size keeps a blocked join from starting a spare thread.
    this.pool =
        new ForkJoinPool(
            threads,
            own -> {
              ForkJoinWorkerThread thread =
                  ForkJoinPool.defaultForkJoinWorkerThreadFactory.newThread(own);
              thread.setContextClassLoader(loader);
              return thread;
            },
            null,
            false,
            threads,
            threads,
            1,
            saturated -> true,
            1,
            TimeUnit.MINUTES);
  }

  /** The number of tasks that can run at once. */
  public int threads() {
    return threads;
  }

  /**
   * The floating-point operations that have been {@link #count counted}, as every contraction's
   * are.
   */
  public long flops() {
    return flops.sum();
  }

  /** Adds to the {@link #flops}, for products that a plugin makes by itself. */
  public void count(long operations) {
    flops.add(operations);
  }

  /**
   * Applies a function to every item, in parallel, and returns the results in the items' order. If
   * any task throws, all are awaited and the first failure is rethrown as it is.
   */
  public <T, R> List<R> map(List<T> items, Function<? super T, ? extends R> function) {
    if (threads == 1 || items.size() < 2) {
      return items.stream().<R>map(function).toList();
    }
    List<Job<R>> jobs = new ArrayList<>();
    items.forEach(item -> jobs.add(new Job<>(() -> function.apply(item))));
    return within(
        () -> {
          ForkJoinTask.invokeAll(jobs.stream().map(ForkJoinTask::adapt).toList());
          return jobs.stream().map(Job::result).toList();
        });
  }

  /**
   * Does a long piece of work on one of these threads, and waits for it. Each {@link #map} in it
   * then has one thread fewer to wake; two that wake at once often get the same core.
   */
  public <R> R within(Supplier<R> work) {
    if (threads == 1 || pool.equals(ForkJoinTask.getPool())) {
      return work.get();
    }
    Job<R> job = new Job<>(work);
    pool.invoke(ForkJoinTask.adapt(job));
    return job.result();
  }

  @Override
  public void close() {
    pool.shutdown();
  }

  /** Holds back its own failure, because a fork-join pool would rethrow a copy of it. */
  private static final class Job<R> implements Runnable {
    private final Supplier<R> work;
    private @Nullable R result;
    private @Nullable Throwable failure;

    Job(Supplier<R> work) {
      this.work = work;
    }

    @Override
    public void run() {
      try {
        result = work.get();
      } catch (RuntimeException | Error e) {
        failure = e;
      }
    }

    R result() {
      if (failure != null) {
        Throwables.throwIfUnchecked(failure);
      }
      return requireNonNull(result);
    }
  }
}
