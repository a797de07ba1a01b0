package org.jpeps.backend;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.List;
import org.bytedeco.javacpp.Loader;
import org.jpeps.api.tensor.Backend;
import org.jspecify.annotations.Nullable;

/**
 * The older OpenBLAS, for a glibc on which the current one does not load. JavaCPP's classes fit
 * only their own native files, so this loads both, and a second copy of the backend that uses them.
 */
final class OldBuild extends URLClassLoader {
  private static final List<String> ARTIFACTS = List.of("openblas-0.3.23-1.5.9", "javacpp-1.5.9");
  private static final List<String> OWN_PACKAGES = List.of("org.bytedeco.", "org.jpeps.backend.");

  private OldBuild(List<URL> classPath) {
    super(classPath.toArray(URL[]::new), OldBuild.class.getClassLoader());
  }

  /** As the constructor of {@link OpenBlasBackend}. */
  static Backend backend(int callers) {
    try {
      Constructor<? extends Backend> constructor =
          new OldBuild(classPath())
              .loadClass(OpenBlasBackend.class.getName())
              .asSubclass(Backend.class)
              .getDeclaredConstructor(int.class);
      constructor.setAccessible(true);
      return constructor.newInstance(callers);
    } catch (IOException | ReflectiveOperationException e) {
      throw new LinkageError("the build for an old glibc did not load", e);
    }
  }

  private static List<URL> classPath() throws IOException {
    List<URL> classPath = new ArrayList<>();
    for (String artifact : ARTIFACTS) {
      classPath.add(unpacked(artifact + ".jar"));
      classPath.add(unpacked(artifact + "-" + Loader.getPlatform() + ".jar"));
    }
    classPath.add(OldBuild.class.getProtectionDomain().getCodeSource().getLocation());
    return classPath;
  }

  private static URL unpacked(String jar) throws IOException {
    URL packed = OldBuild.class.getResource("/old-glibc/" + jar);
    if (packed == null) {
      throw new UnsatisfiedLinkError(jar + " is not in this build");
    }
    return Loader.cacheResource(packed).toURI().toURL();
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (OWN_PACKAGES.stream().noneMatch(name::startsWith)) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded == null ? findClass(name) : loaded;
  }

  /** Never the parent's, whose native files have the same names. */
  @Override
  public @Nullable URL getResource(String name) {
    return findResource(name);
  }

  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    return findResources(name);
  }
}
