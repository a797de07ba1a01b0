package org.jpeps.launcher.internal.cli;

import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.runtime.internal.io.InputFiles;
import org.jpeps.runtime.internal.wiring.Catalog;

/** Turns {@code --plugins} into a catalog. */
final class PluginJars {
  private PluginJars() {}

  static Catalog catalog(List<Path> paths) {
    ClassLoader parent = Thread.currentThread().getContextClassLoader();
    Set<Path> jars = new LinkedHashSet<>();
    List<URL> urls = new ArrayList<>();
    List<Catalog.Jar> digests = new ArrayList<>();
    for (Path path : paths) {
      try {
        for (Path jar : jarsAt(path)) {
          if (jars.add(jar.toRealPath())) {
            new JarFile(jar.toFile()).close();
            urls.add(jar.toUri().toURL());
            digests.add(
                new Catalog.Jar(
                    String.valueOf(jar.getFileName()),
                    MoreFiles.asByteSource(jar).hash(Hashing.sha256()).toString()));
          }
        }
      } catch (IOException e) {
        throw new BadInputException(
            "--plugins: cannot read a jar at " + path + ": " + e.getMessage());
      }
    }
    return Catalog.load(
        urls.isEmpty() ? parent : new URLClassLoader(urls.toArray(URL[]::new), parent), digests);
  }

  private static List<Path> jarsAt(Path path) throws IOException {
    if (!Files.exists(path)) {
      throw new BadInputException(
          "--plugins: " + path + ": no such file" + InputFiles.suggestion(path));
    }
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    try (Stream<Path> files = Files.list(path)) {
      List<Path> jars = files.filter(file -> file.toString().endsWith(".jar")).sorted().toList();
      if (jars.isEmpty()) {
        throw new BadInputException("--plugins: the folder " + path + " holds no jar");
      }
      return jars;
    }
  }
}
