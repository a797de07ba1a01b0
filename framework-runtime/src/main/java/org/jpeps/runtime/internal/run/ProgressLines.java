package org.jpeps.runtime.internal.run;

import com.google.common.base.Ticker;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;
import org.jpeps.api.update.Session;
import org.jpeps.launcher.HistoryRow;

/**
 * Writes a line on where a run stands whenever an interval has passed without one. A thread of its
 * own does that, so no phase of the run can be silent, whatever plugin it is in.
 */
public final class ProgressLines implements RunObserver, AutoCloseable {
  private final Consumer<String> out;
  private final long interval;
  private final Ticker clock;
  private final Timer timer = new Timer("progress", true);

  private String phase = "starting";
  private String status = "";
  private long phaseBegan;
  private long lastLine;

  /** The series of steps with one τ that is under way, and when and where it was first seen. */
  private String series = "";

  private long seriesBegan;
  private int firstStep;
  private Steps steps = new Steps("", 0, UNKNOWN, "");

  /**
   * How a series of steps stands.
   *
   * @param left the steps that are expected still, or {@link #UNKNOWN}
   * @param figures the energy, and the time left if that can be told
   */
  public record Steps(String name, int done, int left, String figures) {
    @Override
    public String toString() {
      return name
          + ": step "
          + done
          + (left == UNKNOWN ? "" : " of " + (done + left))
          + ", "
          + figures;
    }
  }

  /** Starts the thread, which {@link #close} ends. */
  public static ProgressLines every(Duration interval, Consumer<String> out) {
    ProgressLines lines = new ProgressLines(interval, out, Ticker.systemTicker());
    long period = interval.toMillis() / 5;
    lines.timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            lines.writeIfDue();
          }
        },
        period,
        period);
    return lines;
  }

  ProgressLines(Duration interval, Consumer<String> out, Ticker clock) {
    this.out = out;
    this.interval = interval.toNanos();
    this.clock = clock;
    this.phaseBegan = clock.read();
    this.lastLine = phaseBegan;
  }

  @Override
  public synchronized void activity(String description) {
    phase = description;
    status = "";
    phaseBegan = clock.read();
  }

  @Override
  public synchronized void status(String description) {
    status = description;
  }

  @Override
  public synchronized void stepped(RunState run, Session session, int stepsLeft) {
    HistoryRow row = run.lastRow();
    long now = clock.read();
    int done = run.position().stepsAtTau();
    String current = run.position().stage() + "/" + run.position().tauIndex();
    if (!current.equals(series)) {
      series = current;
      seriesBegan = now;
      firstStep = done;
    }
    String name =
        "stage "
            + row.stage()
            + (row.tau() == 0
                ? ""
                : ", tau " + new BigDecimal(row.tau(), new MathContext(3)).doubleValue());
    String figures = String.format(Locale.ROOT, "e = %.7g", row.energyPerSite());
    boolean iterates = row.columns().containsKey("gradientNorm");
    if (iterates) {
      figures += String.format(Locale.ROOT, ", gradient %.1e", row.columns().get("gradientNorm"));
    }
    if (done > firstStep && stepsLeft > 0) {
      figures +=
          (iterates ? ", at most " : ", ")
              + hours((now - seriesBegan) / (done - firstStep) * stepsLeft)
              + " left";
    }
    steps = new Steps(name, done, stepsLeft, figures);
    activity(steps.toString());
  }

  /** After the last step that was seen. */
  public synchronized Steps steps() {
    return steps;
  }

  /** Writes the line now, with the phase's duration once that is long. */
  public synchronized void write() {
    lastLine = clock.read();
    boolean isLong = lastLine - phaseBegan >= interval;
    out.accept(
        isLong
            ? phase
                + " ("
                + hours(lastLine - phaseBegan)
                + (status.isEmpty() ? "" : ", " + status)
                + ")"
            : phase);
  }

  synchronized void writeIfDue() {
    if (clock.read() - lastLine >= interval) {
      write();
    }
  }

  @Override
  public void close() {
    timer.cancel();
  }

  private static String hours(long nanos) {
    Duration time = Duration.ofNanos(nanos);
    return String.format(
        Locale.ROOT, "%d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart());
  }
}
