package org.jpeps.launcher.internal.study;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jpeps.api.BadInputException;
import org.jpeps.api.NumericalException;
import org.jpeps.launcher.Result;
import org.jpeps.launcher.internal.folder.CheckpointFile;
import org.jpeps.launcher.internal.folder.FolderLock;
import org.jpeps.launcher.internal.folder.PluginRecord;
import org.jpeps.launcher.internal.folder.RunFolder;
import org.jpeps.reports.internal.Reports;
import org.jpeps.reports.internal.files.Manifest;
import org.jpeps.runtime.internal.config.Configuration;
import org.jpeps.runtime.internal.config.Experiment;
import org.jpeps.runtime.internal.config.Study;
import org.jpeps.runtime.internal.io.AtomicFiles;
import org.jpeps.runtime.internal.run.Checkpoint;
import org.jpeps.runtime.internal.run.Computation;
import org.jpeps.runtime.internal.run.RunObserver;
import org.jpeps.runtime.internal.setup.Memory;
import org.jpeps.runtime.internal.wiring.Catalog;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Brings one experiment's folder to a finished state, from wherever it stands. */
public final class FolderRun {
  private static final Logger LOG = LoggerFactory.getLogger(FolderRun.class);

  private FolderRun() {}

  /** What an experiment needs, after every check that can be made without work. */
  public static Memory check(Experiment experiment, int threads) {
    try (Computation computation = Computation.of(experiment, threads)) {
      return computation.memory(threads);
    }
  }

  /**
   * The study that a folder was made for. A folder with results but no configuration is refused.
   */
  static Optional<Study> storedIn(RunFolder folder, Catalog catalog) {
    checkPlugins(folder, catalog);
    Optional<Path> owner = folder.owner();
    if (owner.isPresent()) {
      return Optional.of(Study.plan(Configuration.ofFile(owner.get(), List.of()), catalog));
    }
    folder
        .anyOutput()
        .or(() -> Optional.of(folder.config()).filter(Files::exists))
        .ifPresent(
            file -> {
              throw new BadInputException(
                  file + " would be overwritten. Choose another folder with --out");
            });
    return Optional.empty();
  }

  /** Refuses a folder that was made with other plugins, whose configuration may not even parse. */
  static void checkPlugins(RunFolder folder, Catalog catalog) {
    Optional<String> difference =
        folder.plugins().flatMap(new PluginRecord(catalog.jars())::difference);
    if (difference.isPresent()) {
      throw mismatch(folder.path(), difference.get());
    }
  }

  static BadInputException mismatch(Path folder, String difference) {
    return new BadInputException(
        folder
            + " belongs to a different configuration: "
            + difference
            + ". Choose another folder with --out");
  }

  /** Records an experiment in its folder, or refuses the folder if it is another's. */
  static void claim(Experiment experiment, RunFolder folder) {
    Optional<Study> stored = storedIn(folder, experiment.catalog());
    PluginRecord plugins = new PluginRecord(experiment.catalog().jars());
    if (stored.isEmpty()) {
      folder.saveConfig(experiment.completeText(), plugins);
      return;
    }
    Optional<String> difference =
        stored.get().isSweep()
            ? Optional.of("a sweep")
            : experiment.difference(stored.get().first(), Set.of());
    if (difference.isPresent()) {
      throw mismatch(folder.path(), difference.get());
    }
    if (!folder.isFinished()) {
      folder.adopt(plugins);
    }
  }

  /** Runs, resumes or merely reads the experiment in a folder. */
  public static Result complete(
      Experiment experiment, RunFolder folder, int threads, RunObserver progress) {
    Manifest.refuseLaterFormat(folder.path());
    try (Computation computation = Computation.of(experiment, threads)) {
      if (!folder.isFinished()) {
        computation.memory(threads).checkFitsHere();
      }
      return new FolderLock(folder.path())
          .during(
              () -> {
                claim(experiment, folder);
                if (folder.isFinished()) {
                  LOG.info("{} is finished already", folder.path());
                } else {
                  run(
                      computation,
                      folder,
                      experiment.logistics().checkpoint().interval(),
                      progress);
                }
                Result result = folder.result().orElseThrow();
                AtomicFiles.delete(folder.checkpoint());
                AtomicFiles.delete(folder.notebook());
                folder.waypoints().clear();
                Reports.writeIfMissing(folder);
                return result;
              });
    }
  }

  private static void run(
      Computation computation, RunFolder folder, double interval, RunObserver progress) {
    Optional<Checkpoint> checkpoint =
        Optional.of(folder.checkpoint()).filter(Files::exists).map(CheckpointFile::read);
    checkpoint.ifPresent(
        found ->
            progress.activity(
                "resuming stage "
                    + (found.run().position().stage() + 1)
                    + " after step "
                    + found.run().position().step()));
    AtomicFiles.delete(folder.error());
    AtomicFiles.delete(folder.page());
    try (Checkpointer checkpointer = new Checkpointer(folder, interval, progress)) {
      checkpointer.finish(
          checkpoint
              .map(found -> computation.resume(found, checkpointer))
              .orElseGet(() -> computation.run(checkpointer)));
    } catch (Checkpointer.Stopping e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      recordFailure(folder, e);
      throw e;
    }
  }

  /** One line on a failure: its own words where they were written for users. */
  public static String explain(Throwable failure) {
    boolean explained =
        failure instanceof BadInputException
            || failure instanceof NumericalException
            || failure instanceof FolderLock.Taken
            || failure instanceof Checkpointer.Stopping
            || failure instanceof UncheckedIOException;
    return explained ? String.valueOf(failure.getMessage()) : failure.toString();
  }

  static void recordFailure(RunFolder folder, Throwable failure) {
    try {
      AtomicFiles.writeText(folder.error(), explain(failure) + "\n");
    } catch (UncheckedIOException e) {
      LOG.debug("The failure could not be recorded either", e);
    }
  }
}
