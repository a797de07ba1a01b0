package org.jpeps.launcher.internal.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jpeps.api.update.Session;
import org.jpeps.runtime.internal.run.ProgressLines;
import org.jpeps.runtime.internal.run.RunObserver;
import org.jpeps.runtime.internal.run.RunState;
import org.jspecify.annotations.Nullable;

/** A bar for each τ on a terminal; elsewhere a plain line now and then. */
final class Progress implements RunObserver, AutoCloseable {
  private static final Duration BETWEEN_LINES = Duration.ofSeconds(5);
  private static final int WIDEST_BAR = 120;

  private final PrintWriter err;

  /** The width of the terminal on standard error, or 0. Java 17 cannot ask, so the script does. */
  private final int columns = Integer.getInteger("jpeps.columns", 0);

  private final ProgressLines lines;

  /** While it is open it shows the time that has passed, and takes the place of the lines. */
  private volatile @Nullable ProgressBar bar;

  Progress(PrintWriter err) {
    this.err = err;
    this.lines =
        ProgressLines.every(
            BETWEEN_LINES,
            line -> {
              if (bar == null) {
                err.println(line);
              }
            });
  }

  @Override
  public void activity(String description) {
    lines.activity(description);
    closeBar();
    lines.write();
  }

  @Override
  public void status(String description) {
    lines.status(description);
  }

  @Override
  public void stepped(RunState run, Session session, int stepsLeft) {
    lines.stepped(run, session, stepsLeft);
    if (columns > 0) {
      ProgressLines.Steps steps = lines.steps();
      if (steps.done() == 1) {
        closeBar();
      }
      ProgressBar shown = Objects.requireNonNullElseGet(bar, () -> open(steps.name()));
      bar = shown;
      // A negative total makes the bar indefinite.
      shown
          .maxHint(stepsLeft == UNKNOWN ? -1 : steps.done() + stepsLeft)
          .stepTo(steps.done())
          .setExtraMessage(" " + steps.figures());
    } else if (stepsLeft == 0) {
      lines.write();
    }
  }

  @Override
  public void close() {
    lines.close();
    closeBar();
  }

  private void closeBar() {
    ProgressBar shown = bar;
    if (shown != null) {
      shown.close();
      err.println();
      bar = null;
    }
  }

  private ProgressBar open(String name) {
    Consumer<String> redraw =
        line -> {
          err.print("\r" + line);
          err.flush();
        };
    return new ProgressBarBuilder()
        .setTaskName(name)
        .setStyle(ProgressBarStyle.ASCII)
        .setUpdateIntervalMillis(200)
        .hideEta()
        .setConsumer(new DelegatingProgressBarConsumer(redraw, Math.min(columns - 1, WIDEST_BAR)))
        .build();
  }
}
