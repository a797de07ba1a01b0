package org.jpeps.runtime.internal.hdf5;

import static com.google.common.base.Preconditions.checkArgument;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.tensor.Tensor;

/**
 * Reads a {@link TensorArchive} from a file to which other programs may have added. The digest does
 * not say which names it covers, so it is tried on the sets of names that jPEPS writes.
 */
final class ArchiveReader {
  /** Some names of texts and of tensors, as regular expressions. */
  record Selection(String texts, String tensors) {
    boolean hasText(String name) {
      return name.matches(texts);
    }

    boolean hasTensor(String name) {
      return name.matches(tensors);
    }

    boolean mayHoldTensors(String group) {
      Matcher start = Pattern.compile(tensors).matcher(group + "/");
      return hasTensor(group) || start.matches() || start.hitEnd();
    }
  }

  /** All but the digest, and the attribute in which the library signs its files. */
  private static final Selection WHOLE =
      new Selection("(?!(" + TensorArchive.DIGEST + "|_jHDF)$).*", ".+");

  private final Selection selection;
  private final TensorArchive archive = new TensorArchive();

  /** A phrase on each dataset that is not of doubles. */
  private final List<String> converted = new ArrayList<>();

  private ArchiveReader(Selection selection) {
    this.selection = selection;
  }

  /**
   * The first selection from a file that matches its digest.
   *
   * @param selections the first is what every archive holds. After the last, the whole file is
   *     tried
   * @param checkTexts may refuse the file by the first selection's texts, before tensors are read
   * @throws BadInputException naming the file, if it is no such archive or has been damaged
   */
  static TensorArchive read(
      Path file, List<Selection> selections, Consumer<Map<String, String>> checkTexts) {
    try (HdfFile hdf = open(file)) {
      ArchiveReader least = new ArchiveReader(selections.get(0));
      least.readTexts(hdf);
      checkTexts.accept(least.archive.texts());
      Attribute stored = hdf.getAttribute(TensorArchive.DIGEST);
      if (stored == null) {
        throw new BadInputException(
            file + " was not written by jPEPS: it has no attribute " + TensorArchive.DIGEST);
      }
      String digest = text(stored.getData());
      least.readTensors(hdf, "");
      if (least.archive.digest().equals(digest)) {
        return least.archive;
      }
      return Stream.concat(selections.stream().skip(1), Stream.of(WHOLE))
          .flatMap(more -> new ArchiveReader(more).ifReadable(hdf).stream())
          .filter(archive -> archive.digest().equals(digest))
          .findFirst()
          .orElseThrow(() -> new BadInputException(file + least.mismatch()));
    } catch (BadInputException e) {
      throw e;
    } catch (OtherType e) {
      throw new BadInputException(file + ": " + e.getMessage());
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      // A damaged header can make the reader fail in any way at all.
      throw new BadInputException(
          file + " is damaged, or is not an HDF5 file of jPEPS: " + e.getMessage());
    }
  }

  /** From a file, the library would first allocate whatever length a damaged header gives. */
  private static HdfFile open(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      return channel.size() > Integer.MAX_VALUE
          ? new HdfFile(file)
          : HdfFile.fromByteBuffer(channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()));
    }
  }

  /** What is foreign may be of any kind, also one that the library cannot read. */
  private Optional<TensorArchive> ifReadable(HdfFile hdf) {
    try {
      readTexts(hdf);
      readTensors(hdf, "");
      return Optional.of(archive);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return Optional.empty();
    }
  }

  private String mismatch() {
    return converted.isEmpty()
        ? " is damaged or was edited: its content does not match its digest"
        : ": %s, not the float64 that jPEPS wrote, and no longer matches the digest. Use the original, or pass the tensors as peps-torch JSON"
            .formatted(converted.get(0));
  }

  private void readTexts(HdfFile hdf) {
    hdf.getAttributes()
        .forEach(
            (name, value) -> {
              if (selection.hasText(name)) {
                archive.texts().put(name, text(value.getData()));
              }
            });
    hdf.getChildren()
        .forEach(
            (name, child) -> {
              if (selection.hasText(name)
                  && !archive.texts().containsKey(name)
                  && child instanceof Dataset bytes
                  && bytes.getJavaType().equals(byte.class)) {
                archive.texts().put(name, text(bytes.getDataFlat()));
              }
            });
  }

  private static String text(Object data) {
    return data instanceof byte[] bytes
        ? new String(bytes, StandardCharsets.UTF_8)
        : String.valueOf(data);
  }

  private void readTensors(Group group, String path) {
    Map<String, Node> children = group.getChildren();
    if (selection.hasTensor(path) && children.get("real") instanceof Dataset real) {
      double[] re = numbers(real);
      if (children.get("imag") instanceof Dataset imag) {
        checkArgument(
            Arrays.equals(real.getDimensions(), imag.getDimensions()),
            "the two parts of %s differ in shape",
            path);
        double[] im = numbers(imag);
        double[] both = new double[2 * re.length];
        Arrays.setAll(both, i -> i % 2 == 0 ? re[i / 2] : im[i / 2]);
        archive.tensors().put(path, Tensor.of(true, both, real.getDimensions()));
      } else {
        archive.tensors().put(path, Tensor.real(re, real.getDimensions()));
      }
    }
    children.forEach(
        (name, child) -> {
          String inner = path.isEmpty() ? name : path + "/" + name;
          if (child instanceof Group nested && selection.mayHoldTensors(inner)) {
            readTensors(nested, inner);
          }
        });
  }

  private double[] numbers(Dataset dataset) {
    DataType type = dataset.getDataType();
    if (!(type instanceof FloatingPoint || type instanceof FixedPoint)) {
      throw new OtherType(
          dataset.getPath()
              + " holds no real numbers. The parts of a complex tensor go into real and imag, each as float64");
    }
    String kind = (type instanceof FloatingPoint ? "float" : "int") + 8 * type.getSize();
    if (type.getSize() > Double.BYTES) {
      throw new OtherType(dataset.getPath() + " holds " + kind + ", where jPEPS writes float64");
    }
    Object data = dataset.getDataFlat();
    if (data instanceof double[] values) {
      return values;
    }
    converted.add(dataset.getPath() + " holds " + kind);
    double[] values = new double[Array.getLength(data)];
    Arrays.setAll(values, i -> ((Number) Array.get(data, i)).doubleValue());
    return values;
  }

  private static final class OtherType extends RuntimeException {
    private static final long serialVersionUID = 1L;

    OtherType(String message) {
      super(message);
    }
  }
}
