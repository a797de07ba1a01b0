package org.jpeps.launcher.internal.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jpeps.api.environment.Environment;
import org.jpeps.launcher.HistoryRow;
import org.jpeps.launcher.internal.run.Ledger;
import org.jpeps.launcher.internal.run.RunObserver;
import org.jspecify.annotations.Nullable;

/** A bar for each τ on a terminal; elsewhere a plain line now and then. */
final class Progress implements RunObserver, AutoCloseable {
  private static final long NANOS_BETWEEN_LINES = 5_000_000_000L;
  private static final int WIDEST_BAR = 120;

  private final PrintWriter err;

  /** The width of the terminal on standard error, or 0. Java 17 cannot ask, so the script does. */
  private final int columns = Integer.getInteger("jpeps.columns", 0);

  private @Nullable ProgressBar bar;
  private String task = "";
  private long taskStart;
  private int firstStep;
  private long lastLine;

  Progress(PrintWriter err) {
    this.err = err;
  }

  @Override
  public void activity(String description) {
    close();
    err.println(description);
  }

  @Override
  public void stepped(Ledger ledger, Environment environment, int stepsLeft) {
    HistoryRow row = ledger.lastRow();
    String current = ledger.stage() + "/" + ledger.tauIndex();
    long now = System.nanoTime();
    int done = ledger.stepsAtTau();
    if (!current.equals(task)) {
      close();
      task = current;
      taskStart = now;
      lastLine = now;
      firstStep = done;
    }
    String name =
        "stage "
            + row.stage()
            + (row.tau() == 0
                ? ""
                : ", tau " + new BigDecimal(row.tau(), new MathContext(3)).doubleValue());
    String status = String.format(Locale.ROOT, "e = %.7g", row.energyPerSite());
    boolean iterates = row.columns().containsKey("gradientNorm");
    if (iterates) {
      status += String.format(Locale.ROOT, ", gradient %.1e", row.columns().get("gradientNorm"));
    }
    if (done > firstStep && stepsLeft > 0) {
      status +=
          (iterates ? ", at most " : ", ")
              + clock((now - taskStart) / (done - firstStep) * stepsLeft)
              + " left";
    }
    if (columns > 0) {
      bar = bar == null ? open(name) : bar;
      bar.maxHint(done + stepsLeft).stepTo(done).setExtraMessage(" " + status);
    } else if (stepsLeft == 0 || now - lastLine >= NANOS_BETWEEN_LINES) {
      err.println(name + ": step " + done + " of " + (done + stepsLeft) + ", " + status);
      lastLine = now;
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      bar = null;
      err.println();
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

  private static String clock(long nanos) {
    Duration left = Duration.ofNanos(nanos);
    return String.format(
        Locale.ROOT, "%d:%02d:%02d", left.toHours(), left.toMinutesPart(), left.toSecondsPart());
  }
}
