package org.jpeps.launcher.internal.study;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Workers;
import org.jpeps.api.plugin.Kind;
import org.jpeps.launcher.Result;
import org.jpeps.launcher.internal.folder.FolderLock;
import org.jpeps.launcher.internal.folder.PluginRecord;
import org.jpeps.launcher.internal.folder.RunFolder;
import org.jpeps.reports.internal.Reports;
import org.jpeps.reports.internal.files.Manifest;
import org.jpeps.runtime.internal.config.Experiment;
import org.jpeps.runtime.internal.config.Study;
import org.jpeps.runtime.internal.io.AtomicFiles;
import org.jpeps.runtime.internal.run.ProgressLines;
import org.jpeps.runtime.internal.run.Runner;
import org.jpeps.runtime.internal.setup.Memory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs what is missing of a sweep. Its points share the cores, and one that fails stops no other.
 */
public final class SweepRun {
  private static final Logger LOG = LoggerFactory.getLogger(SweepRun.class);
  private static final Duration BETWEEN_LINES = Duration.ofSeconds(15);

  private final Study study;
  private final Path folder;

  /** Refuses the folder of a later jPEPS or of other plugins, before anything in it is touched. */
  public SweepRun(Study study, Path folder) {
    Manifest.refuseLaterFormat(folder);
    FolderRun.checkPlugins(new RunFolder(folder), study.first().catalog());
    this.study = study;
    this.folder = folder;
  }

  /** What the largest point needs, after checking them all. */
  public static Memory check(Study study, int threads) {
    if (study.startsWarm() || study.comparesNeighbours()) {
      study.chains().forEach(chain -> checkSites(study, chain));
    }
    return study.points().stream()
        .map(point -> FolderRun.check(point.experiment(), threads))
        .reduce(Memory::max)
        .orElseThrow();
  }

  /** A point can use the state of the one before only if their sites are alike. */
  private static void checkSites(Study study, List<Study.Point> chain) {
    Set<Integer> dimensions = new TreeSet<>();
    for (Study.Point point : chain) {
      try (Runner runner = new Runner(point.experiment(), 1)) {
        dimensions.add(runner.setups().get(0).hamiltonian().dimension());
      }
    }
    if (dimensions.size() > 1) {
      throw new BadInputException(
          study.startsWarm() ? "study.warm-start" : "study.fidelity",
          "needs the same sites at all points, and their tensors hold %s states"
              .formatted(dimensions));
    }
  }

  /** Runs every point, and writes the summary and the report. */
  public void complete(int threads) {
    Memory each = check(study, 1);
    each.checkFitsHere();
    new FolderLock(folder)
        .during(
            () -> {
              claim();
              Set<Integer> waiting = unfinished().keySet();
              int atOnce =
                  Math.max(
                      1,
                      Math.min(
                          Math.min(threads, waiting.size()),
                          (int) (Memory.available() / each.needed())));
              int share = threads / atOnce;
              boolean shareFits =
                  share == 1 || atOnce * check(study, share).needed() <= Memory.available();
              Queue<Integer> queue = new ConcurrentLinkedQueue<>(waiting);
              try (Workers workers = new Workers(atOnce)) {
                workers.map(
                    Collections.nCopies(atOnce, shareFits ? share : 1), own -> drain(queue, own));
              }
              Reports.write(folder);
              return true;
            });
  }

  /** Records the study in its folder, or refuses the folder if it is another's. */
  void claim() {
    RunFolder top = new RunFolder(folder);
    if (!study.isSweep()) {
      FolderRun.claim(study.first(), top);
      return;
    }
    Optional<String> difference =
        FolderRun.storedIn(top, study.first().catalog()).flatMap(study::difference);
    if (difference.isPresent()) {
      throw FolderRun.mismatch(folder, difference.get());
    }
    top.saveConfig(study.completeText(), new PluginRecord(study.first().catalog().jars()));
    Manifest.of(study.keys(), study.points().stream().map(SweepRun::entry).toList()).write(folder);
  }

  private static Manifest.Entry entry(Study.Point point) {
    return new Manifest.Entry(point.folder(), point.values().stream().map(Study::shown).toList());
  }

  /** The folders of the points without a result, by the number of their chain. */
  SortedMap<Integer, List<String>> unfinished() {
    SortedMap<Integer, List<String>> unfinished = new TreeMap<>();
    List<List<Study.Point>> chains = study.chains();
    for (int i = 0; i < chains.size(); i++) {
      List<String> points =
          chains.get(i).stream()
              .filter(point -> !folderOf(point).isFinished())
              .map(Study.Point::folder)
              .toList();
      if (!points.isEmpty()) {
        unfinished.put(i, points);
      }
    }
    return unfinished;
  }

  /**
   * Runs the points of one chain in turn, and says whether none of them failed. At a point that
   * another process has, the rest is left to that one, since the next point needs its state.
   */
  public boolean completeChain(int number, int threads) {
    List<List<Study.Point>> chains = study.chains();
    if (number < 0 || number >= chains.size()) {
      throw new BadInputException(
          "--task must be from 0 to %d, not %d".formatted(chains.size() - 1, number));
    }
    Optional<Path> neighbour = Optional.empty();
    boolean noneFailed = true;
    for (Study.Point point : chains.get(number)) {
      RunFolder own = folderOf(point);
      try {
        if (!own.isFinished()) {
          attempt(point, own, neighbour, threads);
        }
      } catch (FolderLock.Taken e) {
        LOG.info("{}: left to the jpeps that is working on it", point.folder());
        break;
      }
      noneFailed &= own.isFinished();
      neighbour = own.isFinished() ? Optional.of(own.state()) : neighbour;
    }
    return noneFailed;
  }

  private boolean drain(Queue<Integer> queue, int threads) {
    for (Integer chain = queue.poll(); chain != null; chain = queue.poll()) {
      completeChain(chain, threads);
    }
    return true;
  }

  private void attempt(Study.Point point, RunFolder own, Optional<Path> neighbour, int threads) {
    LOG.info("{}: running", point.folder());
    try (ProgressLines progress =
        ProgressLines.every(BETWEEN_LINES, line -> LOG.info("{}: {}", point.folder(), line))) {
      Result result = FolderRun.complete(experiment(point, own, neighbour), own, threads, progress);
      LOG.info(
          "{}: {}{}",
          point.folder(),
          Double.isNaN(result.energyPerSite()) ? "done" : "e = " + result.energyPerSite(),
          result.converged() ? "" : ", not converged");
    } catch (FolderLock.Taken | Checkpointer.Stopping e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      LOG.error("{}: {}", point.folder(), FolderRun.explain(e));
      LOG.debug("The failure in full", e);
      recordFailure(own, e);
    }
  }

  /** Under the point's lock, since a point that another process is running has not failed. */
  private static void recordFailure(RunFolder own, Throwable failure) {
    AtomicFiles.createFolder(own.path());
    try {
      new FolderLock(own.path())
          .during(
              () -> {
                FolderRun.recordFailure(own, failure);
                return true;
              });
    } catch (BadInputException e) {
      LOG.debug("The folder cannot be written to", e);
    }
  }

  /** A point that has begun keeps its start, even if a nearer neighbour was added since. */
  private Experiment experiment(Study.Point point, RunFolder own, Optional<Path> neighbour) {
    Experiment cold = point.experiment();
    if (!study.startsWarm() && !study.comparesNeighbours()) {
      return cold;
    }
    return FolderRun.storedIn(own, cold.catalog())
        .map(Study::first)
        .filter(
            begun ->
                cold.difference(begun, Set.of(Kind.INITIAL_STATE.path(), Experiment.FIDELITY))
                    .isEmpty())
        .orElseGet(() -> neighbour.map(state -> beside(state, cold)).orElse(cold));
  }

  private Experiment beside(Path neighbour, Experiment cold) {
    Experiment started = study.startsWarm() ? cold.startingFrom(neighbour) : cold;
    return study.comparesNeighbours() ? started.comparedWith(neighbour) : started;
  }

  private RunFolder folderOf(Study.Point point) {
    return new RunFolder(folder.resolve(point.folder()));
  }
}
