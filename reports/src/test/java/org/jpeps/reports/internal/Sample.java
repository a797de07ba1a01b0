package org.jpeps.reports.internal;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jpeps.reports.internal.files.Manifest;
import org.jpeps.runtime.internal.io.AtomicFiles;
import org.jpeps.runtime.internal.io.OutputFolder;

/** The files of a made-up run. JSON is written with single quotes. */
final class Sample {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private final ObjectNode result =
      parsed(
          """
          {'format': 1, 'energyPerSite': -0.6, 'orderParameter': 0.3, 'converged': true, 'observables': {},
           'evolution': {'mode': 'imaginary'}, 'stages': [], 'sites': [], 'bonds': [],
           'timing': {'totalSeconds': 2, 'phases': {'fit': 1}}}
          """);
  private String history = "stage,step,tau,time,energyPerSite,orderParameter,environment\n";

  /** A square lattice of spins, with a letter for each tensor in the rows of its cell. */
  static Sample square(String... rows) {
    Sample sample =
        new Sample()
            .with(
                "{'lattice': {'type': 'square', 'axes': [[1, 0], [0, 1]], 'components': ['Sx', 'Sy', 'Sz']}}");
    sample
        .result
        .withObject("/lattice")
        .putPOJO("cell", Stream.of(rows).map(row -> row.split("")).toList());
    return sample;
  }

  private static ObjectNode parsed(String json) {
    try {
      return (ObjectNode) MAPPER.readTree(json.replace('\'', '"'));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sets keys of the result, and within its objects. */
  Sample with(String json) {
    parsed(json)
        .properties()
        .forEach(
            entry -> {
              if (result.get(entry.getKey()) instanceof ObjectNode old
                  && entry.getValue() instanceof ObjectNode more) {
                old.setAll(more);
              } else {
                result.set(entry.getKey(), entry.getValue());
              }
            });
    return this;
  }

  /** The only site of the tensor at (x, y). */
  Sample site(String tensor, int x, int y, Map<String, Double> observables) {
    result
        .withArray("sites")
        .addPOJO(
            Map.of(
                "tensor",
                tensor,
                "x",
                x,
                "y",
                y,
                "place",
                0,
                "position",
                List.of(x, y),
                "observables",
                observables));
    return this;
  }

  Sample spin(String tensor, int x, int y, Vector3 spin) {
    return site(tensor, x, y, Map.of("Sx", spin.x(), "Sy", spin.y(), "Sz", spin.z()));
  }

  Sample bond(String tensor, int dx, int dy, double energy) {
    result
        .withArray("bonds")
        .addPOJO(
            Map.of(
                "name", "bond", "tensor", tensor, "from", 0, "to", 0, "dx", dx, "dy", dy, "energy",
                energy));
    return this;
  }

  /** Further columns of the history, and whole rows. */
  Sample history(String columns, String... rows) {
    history = history.strip() + columns + "\n" + String.join("\n", rows) + "\n";
    return this;
  }

  private void write(Path folder) {
    OutputFolder files = new OutputFolder(folder);
    AtomicFiles.createFolder(folder);
    AtomicFiles.write(files.resultFile(), draft -> MAPPER.writeValue(draft.toFile(), result));
    AtomicFiles.writeText(files.historyFile(), history);
  }

  void report(Path folder) {
    write(folder);
    Reports.write(folder);
  }

  /** Reports on a sweep in which a key takes the values 1, 2 and so on. */
  static void sweep(Path folder, String key, Sample... points) {
    List<Manifest.Entry> entries = new ArrayList<>();
    for (Sample point : points) {
      String value = String.valueOf(entries.size() + 1);
      entries.add(new Manifest.Entry(value, List.of(value)));
      point.write(folder.resolve(value));
    }
    Manifest.of(List.of(key), entries).write(folder);
    AtomicFiles.writeText(new OutputFolder(folder).config(), "");
    Reports.write(folder);
  }
}
