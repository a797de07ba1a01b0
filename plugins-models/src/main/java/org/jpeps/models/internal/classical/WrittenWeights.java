package org.jpeps.models.internal.classical;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import com.google.inject.Inject;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.model.ClassicalModel;
import org.jpeps.api.model.Formulas;
import org.jpeps.api.model.PartitionFunction;
import org.jpeps.api.state.BoundaryCondition;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** A classical model as data: the weights of its bonds, or the tensors of its sites. */
public final class WrittenWeights implements ClassicalModel {
  private static final String WEIGHTS = "model.weights";
  private static final String SITE_WEIGHTS = "model.site-weights";
  private static final String TENSOR = "model.tensor";

  /** Stands for all bonds, or for all sites. */
  private static final String ALL = "";

  /** What a boundary that favours one value of a link gives to the others. */
  private static final double UNFAVOURED = 0.01;

  /** Its options, which {@code reference.conf} describes. */
  public record Settings(
      Optional<ConfigValue> weights,
      Optional<ConfigValue> siteWeights,
      Optional<ConfigValue> tensor) {
    public Settings {
      if (weights.isPresent() == tensor.isPresent()) {
        throw new BadInputException(
            WEIGHTS, "give either weights, for the bonds, or a site tensor");
      }
      if (tensor.isPresent() && siteWeights.isPresent()) {
        throw new BadInputException(
            SITE_WEIGHTS, "belong beside weights. Multiply them into the tensor");
      }
    }
  }

  private final Map<String, WrittenArray> bonds;
  private final Optional<WrittenArray> sites;
  private final Map<String, WrittenArray> tensors;
  private final TensorAlgebra algebra;

  @Inject
  WrittenWeights(Settings settings, Formulas formulas, TensorAlgebra algebra) {
    this.algebra = algebra;
    this.bonds = byName(settings.weights(), 2, WEIGHTS, formulas);
    this.tensors = byName(settings.tensor(), 4, TENSOR, formulas);
    this.sites =
        settings.siteWeights().map(value -> new WrittenArray(value, 1, SITE_WEIGHTS, formulas));
  }

  /** The observables p0, p1 and so on: the probability of each state. */
  static Map<String, Spectrum> probabilities(int states) {
    Map<String, Spectrum> all = new LinkedHashMap<>();
    for (int s = 0; s < states; s++) {
      all.put("p" + s, Spectrum.of(Tensor.identity(states).slice(0, s, s + 1).toArray()));
    }
    return all;
  }

  @Override
  public UnitCell usualCell() {
    return holding(
        tensors.keySet().equals(Set.of("A", "B"))
            ? UnitCell.checkerboard()
            : UnitCell.rectangle(1, 1));
  }

  @Override
  public PartitionFunction on(UnitCell cell) {
    if (!holding(cell).equals(cell)) {
      throw new BadInputException(
          "lattice.cell",
          "the weights do not repeat as the cell %s does; %s would work"
              .formatted(cell, holding(cell)));
    }
    return tensors.isEmpty() ? ofSpins(cell) : ofVertices(cell);
  }

  private PartitionFunction ofSpins(UnitCell cell) {
    if (!bonds.containsKey(ALL) && !bonds.keySet().equals(Set.of("x", "y"))) {
      throw new BadInputException(WEIGHTS, "expected one matrix, or { x = [...], y = [...] }");
    }
    int states = named(bonds, "x").dimension(0);
    if (bonds.values().stream()
        .anyMatch(bond -> bond.dimension(0) != states || bond.dimension(1) != states)) {
      throw new BadInputException(WEIGHTS, "must be square, with a row for each state of a site");
    }
    if (sites.filter(given -> given.dimension(0) != states).isPresent()) {
      throw new BadInputException(
          SITE_WEIGHTS, "needs a number for each of the %d states".formatted(states));
    }
    Map<Link, Tensor> onBonds =
        Maps.toMap(
            cell.links(),
            link ->
                named(bonds, link.heading() == Direction.EAST ? "x" : "y").at(cell, link.site()));
    List<Tensor> onSites =
        Lists.transform(
            cell.sites(),
            site ->
                sites
                    .map(given -> given.at(cell, site))
                    .orElse(Tensor.real(Spectrum.ones(states).toArray(), states)));
    SpinNetwork network =
        new SpinNetwork(
            cell,
            link -> requireNonNull(onBonds.get(link)).normalized(),
            site -> onSites.get(site).normalized(),
            algebra);
    List<BoundaryCondition> boundaries = new ArrayList<>();
    IntStream.range(0, states)
        .forEach(
            s ->
                boundaries.add(
                    network.fixed(site -> site == 0 ? OptionalInt.of(s) : OptionalInt.empty())));
    boundaries.add(network.free());
    return new PartitionFunction(
        network.weights(),
        logNorms(Iterables.concat(onBonds.values(), onSites)) / cell.size(),
        boundaries,
        Optional.empty(),
        probabilities(states));
  }

  private PartitionFunction ofVertices(UnitCell cell) {
    Set<String> labels = Set.copyOf(Lists.transform(cell.sites(), cell::label));
    if (!tensors.containsKey(ALL) && !tensors.keySet().equals(labels)) {
      throw new BadInputException(
          TENSOR,
          "names the tensors %s, but lattice.cell = %s has %s"
              .formatted(tensors.keySet(), cell, new TreeSet<>(labels)));
    }
    List<Tensor> given =
        cell.sites().stream().map(site -> named(tensors, cell.label(site)).at(cell, site)).toList();
    Ipeps weights;
    try {
      weights =
          Ipeps.of(
              cell, Lists.transform(given, tensor -> tensor.normalized().fused(0, 1, 1, 1, 1)));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(TENSOR, String.valueOf(e.getMessage()));
    }
    List<BoundaryCondition> boundaries =
        IntStream.range(-1, weights.largestDimension())
            .mapToObj(value -> favouring(value, weights))
            .toList();
    return new PartitionFunction(
        weights, logNorms(given) / cell.size(), boundaries, Optional.empty(), Map.of());
  }

  /** A link that lacks the value is free. */
  private static BoundaryCondition favouring(int value, Ipeps weights) {
    return BoundaryCondition.of(
        weights.cell(),
        (site, side) -> {
          int dimension = weights.tensor(site).dimension(side.axis());
          return Tensor.real(
              IntStream.range(0, dimension).mapToDouble(k -> k == value ? 1 : UNFAVOURED).toArray(),
              1,
              dimension,
              1,
              1);
        });
  }

  private UnitCell holding(UnitCell cell) {
    UnitCell all = cell;
    for (WrittenArray array :
        Iterables.concat(bonds.values(), sites.stream().toList(), tensors.values())) {
      all = array.holding(all);
    }
    return all;
  }

  private static double logNorms(Iterable<Tensor> tensors) {
    return Streams.stream(tensors).mapToDouble(tensor -> Math.log(tensor.norm())).sum();
  }

  private static WrittenArray named(Map<String, WrittenArray> arrays, String name) {
    return requireNonNull(arrays.getOrDefault(name, arrays.get(ALL)));
  }

  private static Map<String, WrittenArray> byName(
      Optional<ConfigValue> written, int rank, String key, Formulas formulas) {
    Map<String, WrittenArray> arrays = new TreeMap<>();
    if (written.orElse(null) instanceof ConfigObject parts) {
      parts.forEach(
          (name, part) ->
              arrays.put(name, new WrittenArray(part, rank, key + "." + name, formulas)));
    } else {
      written.ifPresent(whole -> arrays.put(ALL, new WrittenArray(whole, rank, key, formulas)));
    }
    return arrays;
  }
}
