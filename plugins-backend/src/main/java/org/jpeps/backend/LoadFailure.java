package org.jpeps.backend;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.util.Objects;
import java.util.regex.Pattern;

/** Why the native files did not load, and what to do. JavaCPP's own message says neither. */
final class LoadFailure {
  private static final String MOVE_THE_CACHE =
      " Choose a folder on a local disk with the Java option"
          + " -Dorg.bytedeco.javacpp.cachedir=DIR, for example in JPEPS_JAVA_OPTS";

  private LoadFailure() {}

  static String explain(LinkageError failure) {
    Throwable root = Throwables.getRootCause(failure);
    String cause = Objects.requireNonNullElse(root.getMessage(), root.toString());
    return "The cause: " + cause + ". " + remedy(root, cause);
  }

  private static String remedy(Throwable root, String cause) {
    if (root instanceof IOException) {
      return "JavaCPP unpacks the libraries into a cache, by default ~/.javacpp, which needs"
          + " file locks, free space and the right to write."
          + MOVE_THE_CACHE;
    }
    if (mentions(cause, "failed to map segment|file too short|invalid ELF|Permission denied")) {
      return "JavaCPP's cache, by default ~/.javacpp, is damaged or may not hold programs."
          + MOVE_THE_CACHE;
    }
    if (mentions(cause, "GLIBC_|ld-linux")) {
      return "Use a system or a container with glibc 2.28 or later, where the Java option -D"
          + NativeFiles.OLD_GLIBC
          + "=true chooses the build for versions before 2.34";
    }
    if (mentions(cause, "GLIBCXX_|CXXABI_|GCC_\\d|cannot open shared object")) {
      return "Install that library or a later version of it, or add its folder to LD_LIBRARY_PATH";
    }
    return "A build of jPEPS holds the libraries of the platform that built it, for Linux or macOS"
        + " on x86-64 or ARM. Build it on this one, or set backend.type = ojalgo";
  }

  private static boolean mentions(String cause, String pattern) {
    return Pattern.compile(pattern).matcher(cause).find();
  }
}
