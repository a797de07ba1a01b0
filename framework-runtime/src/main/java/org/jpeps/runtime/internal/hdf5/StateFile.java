package org.jpeps.runtime.internal.hdf5;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Spiral;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.launcher.Result;
import org.jpeps.runtime.internal.io.Json;

/** {@code state.h5}, whose layout is in docs/files.md. */
public final class StateFile {
  public static final String NAME = "state.h5";
  private static final String FORMAT = "jpeps-state";
  private static final String DENSE = "1";
  private static final String WITH_CHARGES = "2";

  private static final ArchiveReader.Selection STATE =
      new ArchiveReader.Selection(
          "format|version|legs|ancilla|cell|spiral|symmetry",
          "basis|tensors/\\d+(/total|/(charges|lines)/\\d)?|weights/\\d+/(right|down)");
  private static final ArchiveReader.Selection CHECKPOINT =
      new ArchiveReader.Selection(STATE.texts() + "|ledger", STATE.tensors() + "|environment/.+");

  private StateFile() {}

  public static void write(Path file, Ipeps state) {
    archive(state).write(file);
  }

  /**
   * Reads a state.
   *
   * @throws BadInputException naming the file
   */
  public static Ipeps read(Path file) {
    return state(open(file), file);
  }

  /** What jPEPS wrote into a state file or a checkpoint, without what others added later. */
  public static TensorArchive open(Path file) {
    return ArchiveReader.read(
        file, List.of(STATE, CHECKPOINT), texts -> refuseOtherVersion(texts, file));
  }

  private static void refuseOtherVersion(Map<String, String> texts, Path file) {
    String version = texts.get("version");
    if (FORMAT.equals(texts.get("format"))
        && version != null
        && !version.equals(DENSE)
        && !version.equals(WITH_CHARGES)) {
      throw new BadInputException(
          "%s has format version %s, and this jPEPS reads up to %s"
              .formatted(file, version, WITH_CHARGES));
    }
  }

  /** The content of a state file, to which more can be added. */
  public static TensorArchive archive(Ipeps state) {
    UnitCell cell = state.cell();
    TensorArchive archive = new TensorArchive();
    archive.texts().put("format", FORMAT);
    archive.texts().put("version", state.conservation().isEmpty() ? DENSE : WITH_CHARGES);
    state.conservation().ifPresent(conserved -> ChargedTensors.describe(conserved, archive));
    state
        .spiral()
        .ifPresent(
            spiral ->
                archive
                    .texts()
                    .put(
                        "spiral",
                        Json.writeCompact(
                            new Result.Pitch(
                                List.of(spiral.qx(), spiral.qy()), spiral.axis().toString()))));
    archive.texts().put("legs", "physical, up, left, down, right");
    archive.texts().put("ancilla", String.valueOf(state.ancilla()));
    archive.texts().put("cell", Json.writeCompact(cell.rows()));
    cell.sites()
        .forEach(site -> ChargedTensors.put(archive, "tensors/" + site, state.tensor(site)));
    state
        .weights()
        .forEach(
            (link, weights) ->
                archive.tensors().put(name(link), Tensor.real(weights.toArray(), weights.size())));
    return archive;
  }

  /** The state in an archive that was read from a file. */
  public static Ipeps state(TensorArchive archive, Path file) {
    Map<String, String> texts = archive.texts();
    if (!FORMAT.equals(texts.get("format")) || !texts.containsKey("version")) {
      throw new BadInputException(file + " holds no jPEPS state");
    }
    try {
      String[][] rows = Json.read(texts.getOrDefault("cell", ""), String[][].class);
      UnitCell cell = UnitCell.pattern(Stream.of(rows).map(List::of).toList());
      List<Tensor> tensors = new ArrayList<>();
      for (int site : cell.sites()) {
        checkArgument(
            archive.tensors().containsKey("tensors/" + site), "tensor %s is missing", site);
        tensors.add(ChargedTensors.get(archive, "tensors/" + site));
      }
      Map<Link, Spectrum> weights = new LinkedHashMap<>();
      for (Link link : cell.links()) {
        Optional.ofNullable(archive.tensors().get(name(link)))
            .ifPresent(stored -> weights.put(link, Spectrum.of(stored.toArray())));
      }
      Optional<Spiral> spiral = Optional.empty();
      if (texts.containsKey("spiral")) {
        Result.Pitch stored = Json.read(texts.get("spiral"), Result.Pitch.class);
        spiral =
            Optional.of(
                new Spiral(
                    stored.q().get(0),
                    stored.q().get(1),
                    Spiral.Axis.valueOf(stored.axis().toUpperCase(Locale.ROOT))));
      }
      return Ipeps.of(cell, tensors)
          .withSpiral(spiral)
          .withConservation(ChargedTensors.conservation(archive))
          .withWeights(weights)
          .withAncilla(Integer.parseInt(texts.getOrDefault("ancilla", "")));
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(file + " holds no sound state: " + e.getMessage());
    }
  }

  private static String name(Link link) {
    return "weights/" + link.site() + (link.heading() == Direction.EAST ? "/right" : "/down");
  }
}
