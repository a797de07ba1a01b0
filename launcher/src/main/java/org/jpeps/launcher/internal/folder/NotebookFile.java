package org.jpeps.launcher.internal.folder;

import com.google.common.base.Suppliers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import org.jpeps.api.measure.Notebook;
import org.jpeps.api.state.Ipeps;
import org.jpeps.runtime.internal.hdf5.StateFile;
import org.jpeps.runtime.internal.io.AtomicFiles;
import org.jpeps.runtime.internal.io.Json;
import org.jpeps.runtime.internal.io.StoredText;

/** The finished pieces of the measurements of one state. Those of any other state are dropped. */
public final class NotebookFile implements Notebook {
  public static final String NAME = "measuring.json";

  private static final int FORMAT = 1;

  /**
   * The whole file is rewritten, so short pieces wait until they are this fraction of those in it.
   * All writing then costs about as many times the last file.
   */
  private static final int FRACTION = 16;

  /** A piece is saved at once if the last saving is longer ago. */
  private static final Duration LONGEST_UNSAVED = Duration.ofSeconds(5);

  private final Path file;
  private final Runnable beforeWork;
  private final Supplier<Content> content;
  private int saved;
  private long lastSaved = System.nanoTime();

  /** A digest names the state. */
  private record Content(int format, String state, Map<String, List<Double>> pieces) {}

  /**
   * Reads nothing until a piece is asked for. The state must be safe once {@code beforeWork} has
   * run.
   */
  public NotebookFile(Path file, Ipeps state, Runnable beforeWork) {
    this.file = file;
    this.beforeWork = beforeWork;
    this.content =
        Suppliers.memoize(
            () -> {
              String digest = StateFile.archive(state).digest();
              return new Content(
                  FORMAT,
                  digest,
                  new ConcurrentSkipListMap<>(
                      StoredText.readVersioned(file, Content.class, FORMAT)
                          .filter(stored -> digest.equals(stored.state()))
                          .map(Content::pieces)
                          .orElse(Map.of())));
            });
  }

  @Override
  public List<Double> kept(String name, Supplier<List<Double>> work) {
    List<Double> known = content.get().pieces().get(name);
    if (known != null) {
      return known;
    }
    beforeWork.run();
    List<Double> made = work.get();
    synchronized (this) {
      Map<String, List<Double>> pieces = content.get().pieces();
      pieces.put(name, made);
      if (pieces.size() - saved >= saved / FRACTION
          || System.nanoTime() - lastSaved >= LONGEST_UNSAVED.toNanos()) {
        AtomicFiles.writeText(file, Json.writeCompact(content.get()));
        saved = pieces.size();
        lastSaved = System.nanoTime();
      }
    }
    return made;
  }
}
