package org.jpeps.launcher.internal.folder;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;
import org.jpeps.api.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a second process out of a folder. The system drops the lock when its holder dies. */
public final class FolderLock implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(FolderLock.class);

  /** Another process has the folder. */
  public static final class Taken extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Taken(Path folder) {
      super("another jpeps is working in " + folder);
    }
  }

  private final FileChannel channel;

  /** Creates the folder if need be, and takes it. */
  public FolderLock(Path folder) {
    this(folder, ".lock");
  }

  /** Keeps only other submissions out, so that the jobs can start as soon as they are queued. */
  public static FolderLock forSubmitting(Path folder) {
    return new FolderLock(folder, ".submit.lock");
  }

  private FolderLock(Path folder, String name) {
    try {
      Files.createDirectories(folder);
      channel =
          FileChannel.open(
              folder.resolve(name), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (IOException e) {
      throw new BadInputException("cannot write to the output folder " + folder + ": " + e);
    }
    if (!tryLock(folder)) {
      close();
      throw new Taken(folder);
    }
  }

  private boolean tryLock(Path folder) {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    } catch (IOException e) {
      LOG.warn("{} is on a file system without locks; do not start a second run in it", folder);
      return true;
    }
  }

  /** Tries some work until it gets its folder; empty if that stays taken for too long. */
  public static <T> Optional<T> whenFree(Supplier<T> work, Duration patience) {
    Instant end = Instant.now().plus(patience);
    while (true) {
      try {
        return Optional.of(work.get());
      } catch (Taken e) {
        if (Instant.now().isAfter(end)) {
          LOG.info("Nothing to do: {}", e.getMessage());
          return Optional.empty();
        }
        Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(250));
      }
    }
  }

  /** Does some work while the folder is held, and lets go of it. */
  public <T> T during(Supplier<T> work) {
    try {
      return work.get();
    } finally {
      close();
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
