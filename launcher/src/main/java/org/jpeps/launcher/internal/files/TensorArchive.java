package org.jpeps.launcher.internal.files;

import com.google.common.base.Throwables;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.WritableGroup;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jpeps.api.BadInputException;
import org.jpeps.api.tensor.Tensor;

/**
 * Named tensors and texts in an HDF5 file, under a digest of them all. A tensor {@code a/b} is the
 * group of that name with the datasets {@code real} and, if it is complex, {@code imag}. A text is
 * an attribute of the root or, if too long for that, a dataset of bytes there.
 */
record TensorArchive(SortedMap<String, String> texts, SortedMap<String, Tensor> tensors) {
  private static final String DIGEST = "sha256";
  private static final int LONGEST_ATTRIBUTE = 30_000;

  /** The attribute in which the library signs its files. */
  private static final String WRITER = "_jHDF";

  TensorArchive() {
    this(new TreeMap<>(), new TreeMap<>());
  }

  /**
   * Reads a file.
   *
   * @throws BadInputException naming the file, if it is no such archive or has been damaged
   */
  static TensorArchive read(Path file) {
    TensorArchive archive = new TensorArchive();
    try (HdfFile hdf = new HdfFile(file)) {
      hdf.getAttributes()
          .forEach((name, value) -> archive.texts.put(name, String.valueOf(value.getData())));
      archive.readGroup(hdf, "");
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      // A damaged header can make the reader fail in any way at all.
      throw new BadInputException(
          file + " is damaged, or is not an HDF5 file of jPEPS: " + e.getMessage());
    }
    archive.texts.remove(WRITER);
    String stored = archive.texts.remove(DIGEST);
    if (!archive.digest().equals(stored)) {
      throw new BadInputException(
          file
              + (stored == null
                  ? " was not written by jPEPS"
                  : " is damaged: its content does not match its digest"));
    }
    return archive;
  }

  void write(Path file) {
    AtomicFiles.write(
        file,
        draft -> {
          try (WritableHdfFile hdf = HdfFile.write(draft)) {
            texts.forEach((name, text) -> putText(hdf, name, text));
            hdf.putAttribute(DIGEST, digest());
            Map<String, WritableGroup> groups = new HashMap<>(Map.of("", hdf));
            tensors.forEach((name, tensor) -> putTensor(group(name, groups), tensor));
          } catch (HdfException e) {
            throw new IOException(Throwables.getRootCause(e).getMessage(), e);
          }
        });
  }

  /** Each name and text in UTF-8 with a zero after it; each shape and element little-endian. */
  private String digest() {
    Hasher hasher = Hashing.sha256().newHasher();
    texts.forEach(
        (name, text) -> hasher.putString(name + '\0' + text + '\0', StandardCharsets.UTF_8));
    tensors.forEach(
        (name, tensor) -> {
          hasher.putString(name + '\0', StandardCharsets.UTF_8);
          Arrays.stream(tensor.shape()).forEach(hasher::putInt);
          Arrays.stream(tensor.toArray()).forEach(hasher::putDouble);
        });
    return hasher.hash().toString();
  }

  private static WritableGroup group(String path, Map<String, WritableGroup> groups) {
    WritableGroup known = groups.get(path);
    if (known == null) {
      int slash = path.lastIndexOf('/');
      known =
          group(path.substring(0, Math.max(0, slash)), groups).putGroup(path.substring(slash + 1));
      groups.put(path, known);
    }
    return known;
  }

  private static void putText(WritableHdfFile hdf, String name, String text) {
    if (text.length() <= LONGEST_ATTRIBUTE) {
      hdf.putAttribute(name, text);
    } else {
      hdf.putDataset(name, text.getBytes(StandardCharsets.UTF_8));
    }
  }

  private static void putTensor(WritableGroup group, Tensor tensor) {
    double[] values = tensor.toArray();
    int width = tensor.isComplex() ? 2 : 1;
    for (int part = 0; part < width; part++) {
      Object nested = Array.newInstance(double.class, tensor.shape());
      fill(nested, values, part, width);
      group.putDataset(part == 0 ? "real" : "imag", nested);
    }
  }

  /** Fills nested arrays with every {@code step}th value, and returns where it stopped. */
  private static int fill(Object nested, double[] values, int start, int step) {
    int at = start;
    if (nested instanceof double[] row) {
      for (int i = 0; i < row.length; i++, at += step) {
        row[i] = values[at];
      }
    } else {
      for (Object inner : (Object[]) nested) {
        at = fill(inner, values, at, step);
      }
    }
    return at;
  }

  private void readGroup(Group group, String path) {
    Map<String, Node> children = group.getChildren();
    if (children.get("real") instanceof Dataset real) {
      double[] re = (double[]) real.getDataFlat();
      if (children.get("imag") instanceof Dataset imag) {
        double[] im = (double[]) imag.getDataFlat();
        double[] both = new double[2 * re.length];
        Arrays.setAll(both, i -> i % 2 == 0 ? re[i / 2] : im[i / 2]);
        tensors.put(path, Tensor.of(true, both, real.getDimensions()));
      } else {
        tensors.put(path, Tensor.real(re, real.getDimensions()));
      }
    }
    children.forEach(
        (name, child) -> {
          if (child instanceof Group inner) {
            readGroup(inner, path.isEmpty() ? name : path + "/" + name);
          } else if (path.isEmpty() && child instanceof Dataset text) {
            texts.put(name, new String((byte[]) text.getDataFlat(), StandardCharsets.UTF_8));
          }
        });
  }
}
