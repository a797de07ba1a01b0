package org.jpeps.launcher.internal.cli;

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
import org.jpeps.reports.internal.files.InputFiles;

/** Turns {@code --plugins} into a class loader. */
final class PluginJars {
  private PluginJars() {}

  static ClassLoader loader(List<Path> paths) {
    ClassLoader parent = Thread.currentThread().getContextClassLoader();
    Set<Path> jars = new LinkedHashSet<>();
    List<URL> urls = new ArrayList<>();
    for (Path path : paths) {
      try {
        for (Path jar : jarsAt(path)) {
          if (jars.add(jar.toRealPath())) {
            new JarFile(jar.toFile()).close();
            urls.add(jar.toUri().toURL());
          }
        }
      } catch (IOException e) {
        throw new BadInputException(
            "--plugins: cannot read a jar at " + path + ": " + e.getMessage());
      }
    }
    return urls.isEmpty() ? parent : new URLClassLoader(urls.toArray(URL[]::new), parent);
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
