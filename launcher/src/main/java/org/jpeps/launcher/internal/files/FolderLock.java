package org.jpeps.launcher.internal.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Supplier;
import org.jpeps.api.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a second process out of a folder. The system drops the lock when its holder dies. */
public final class FolderLock implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(FolderLock.class);

  private final FileChannel channel;

  /** Creates the folder if need be, and takes it. */
  public FolderLock(Path folder) {
    try {
      Files.createDirectories(folder);
      channel =
          FileChannel.open(
              folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (IOException e) {
      throw new BadInputException("cannot write to the output folder " + folder + ": " + e);
    }
    if (!tryLock(folder)) {
      close();
      throw new BadInputException("another jpeps is working in " + folder);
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
