package org.jpeps.runtime.internal.hdf5;

import com.google.common.base.Throwables;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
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
import org.jpeps.api.tensor.Tensor;
import org.jpeps.runtime.internal.io.AtomicFiles;

/**
 * Named tensors and texts in an HDF5 file, under a digest of them all. A tensor {@code a/b} is the
 * group of that name with the datasets {@code real} and, if it is complex, {@code imag}. A text is
 * an attribute of the root or, if too long for that, a dataset of bytes there.
 */
public record TensorArchive(SortedMap<String, String> texts, SortedMap<String, Tensor> tensors) {
  static final String DIGEST = "sha256";
  private static final int LONGEST_ATTRIBUTE = 30_000;

  public TensorArchive() {
    this(new TreeMap<>(), new TreeMap<>());
  }

  public void write(Path file) {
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
  public String digest() {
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
}
