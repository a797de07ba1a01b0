package org.jpeps.launcher.internal.study;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.jpeps.api.Workers;
import org.jpeps.api.plugin.Kind;
import org.jpeps.launcher.Result;
import org.jpeps.launcher.internal.config.Experiment;
import org.jpeps.launcher.internal.config.Study;
import org.jpeps.launcher.internal.files.AtomicFiles;
import org.jpeps.launcher.internal.files.FolderLock;
import org.jpeps.launcher.internal.files.RunFolder;
import org.jpeps.launcher.internal.report.Manifest;
import org.jpeps.launcher.internal.report.Reports;
import org.jpeps.launcher.internal.run.Memory;
import org.jpeps.launcher.internal.run.RunObserver;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs what is missing of a sweep. Its points share the cores, and one that fails stops no other.
 */
public final class SweepRun {
  private static final Logger LOG = LoggerFactory.getLogger(SweepRun.class);

  private final Study study;
  private final Path folder;

  public SweepRun(Study study, Path folder) {
    this.study = study;
    this.folder = folder;
  }

  /** What the largest point needs, after checking them all. */
  public static Memory check(Study study, int threads) {
    return study.points().stream()
        .map(point -> FolderRun.check(point.experiment(), threads))
        .reduce(Memory::max)
        .orElseThrow();
  }

  /** Runs every point, and writes the summary and the report. */
  public void complete(int threads) {
    Memory each = check(study, 1);
    each.checkFitsHere();
    new FolderLock(folder)
        .during(
            () -> {
              claim();
              List<Integer> waiting = unfinishedChains();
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
    top.saveConfig(study.completeText());
    Manifest.of(study).write(folder);
  }

  /** The numbers of the chains that have a point without a result. */
  List<Integer> unfinishedChains() {
    List<List<Study.Point>> chains = study.chains();
    return IntStream.range(0, chains.size())
        .filter(i -> !chains.get(i).stream().allMatch(point -> folderOf(point).isFinished()))
        .boxed()
        .toList();
  }

  /** Runs the points of one chain in turn, and says whether all of them finished. */
  public boolean completeChain(int number, int threads) {
    Optional<Path> neighbour = Optional.empty();
    boolean allFinished = true;
    for (Study.Point point : study.chains().get(number)) {
      RunFolder own = folderOf(point);
      if (!own.isFinished()) {
        attempt(point, own, neighbour, threads);
      }
      allFinished &= own.isFinished();
      neighbour = own.isFinished() ? Optional.of(own.state()) : neighbour;
    }
    return allFinished;
  }

  private boolean drain(Queue<Integer> queue, int threads) {
    for (Integer chain = queue.poll(); chain != null; chain = queue.poll()) {
      completeChain(chain, threads);
    }
    return true;
  }

  private void attempt(Study.Point point, RunFolder own, Optional<Path> neighbour, int threads) {
    LOG.info("{}: running", point.folder());
    try {
      Result result =
          FolderRun.complete(experiment(point, own, neighbour), own, threads, new RunObserver() {});
      LOG.info(
          "{}: e = {}{}",
          point.folder(),
          result.energyPerSite(),
          result.converged() ? "" : ", not converged");
    } catch (RuntimeException | OutOfMemoryError e) {
      LOG.error("{}: {}", point.folder(), FolderRun.explain(e));
      LOG.debug("The failure in full", e);
      AtomicFiles.createFolder(own.path());
      FolderRun.recordFailure(own, e);
    }
  }

  /** A point that has begun keeps its start, even if a nearer neighbour was added since. */
  private Experiment experiment(Study.Point point, RunFolder own, Optional<Path> neighbour) {
    Experiment cold = point.experiment();
    if (!study.startsWarm()) {
      return cold;
    }
    return FolderRun.storedIn(own, cold.catalog())
        .map(Study::first)
        .filter(begun -> cold.difference(begun, Set.of(Kind.INITIAL_STATE.path())).isEmpty())
        .orElseGet(() -> neighbour.map(cold::startingFrom).orElse(cold));
  }

  private RunFolder folderOf(Study.Point point) {
    return new RunFolder(folder.resolve(point.folder()));
  }
}
