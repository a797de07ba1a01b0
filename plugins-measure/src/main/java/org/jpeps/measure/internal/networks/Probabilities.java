package org.jpeps.measure.internal.networks;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jpeps.api.environment.ContractsNetworks;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.internal.spi.PartitionFunctionValues;
import org.jpeps.api.model.PartitionFunction;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * The probabilities of a classical model's states.
 *
 * @param ofLinks a matrix for each link, by the states at its two ends
 */
record Probabilities(PartitionFunction model, Map<Link, Tensor> ofLinks) {
  static Probabilities of(
      PartitionFunction model, ContractsNetworks.Contraction contraction, TensorAlgebra algebra) {
    Ipeps weights = model.weights();
    return new Probabilities(
        model,
        Maps.toMap(
            weights.cell().links(),
            link -> {
              Frame frame = contraction.frame(Patch.around(link));
              Tensor joint =
                  algebra.contract(
                      "oirs, iort -> st",
                      half(frame, 0, weights.tensor(link.site(), link.heading()), algebra),
                      half(
                          frame,
                          3,
                          weights.tensor(link.other(weights.cell()), link.heading().opposite()),
                          algebra));
              Tensor ones = Tensor.real(Spectrum.ones(joint.size()).toArray(), joint.shape());
              return joint.times(ones.inner(joint).inverse()).realPart();
            }));
  }

  /** NaN if the model has no energy. */
  double energyPerSite() {
    UnitCell cell = model.weights().cell();
    return model
        .energies()
        .map(
            energies ->
                (bondEnergies().values().stream().mapToDouble(Double::doubleValue).sum()
                        + cell.sites().stream()
                            .mapToDouble(site -> mean(energies.site(), site))
                            .sum())
                    / cell.size())
        .orElse(Double.NaN);
  }

  Map<Link, Double> bondEnergies() {
    return model
        .energies()
        .map(energies -> Maps.transformValues(ofLinks, joint -> energies.bond().inner(joint).re()))
        .orElse(Map.of());
  }

  List<PartitionFunctionValues.Site> sites() {
    return model.weights().cell().sites().stream()
        .map(
            site ->
                new PartitionFunctionValues.Site(
                    model.energies().isPresent() ? order(ofSite(site)) : Double.NaN,
                    ImmutableMap.copyOf(
                        Maps.transformValues(model.observables(), values -> mean(values, site)))))
        .toList();
  }

  double distanceTo(Probabilities other) {
    return Streams.zip(ofLinks.values().stream(), other.ofLinks.values().stream(), Tensor::minus)
        .mapToDouble(Tensor::norm)
        .max()
        .orElseThrow();
  }

  /** 0 if all q states are equally likely, and 1 if one is certain: |⟨s⟩| for Ising spins. */
  private static double order(Spectrum probabilities) {
    double states = probabilities.size();
    return Math.sqrt(states / (states - 1)) * probabilities.map(p -> p - 1 / states).norm();
  }

  private double mean(Spectrum values, int site) {
    Spectrum probabilities = ofSite(site);
    return IntStream.range(0, values.size())
        .mapToDouble(s -> values.get(s) * probabilities.get(s))
        .sum();
  }

  private Spectrum ofSite(int site) {
    Tensor joint = requireNonNull(ofLinks.get(new Link(site, Direction.EAST)));
    return Spectrum.of(
        IntStream.range(0, joint.dimension(0))
            .mapToDouble(s -> Arrays.stream(joint.slice(0, s, s + 1).toArray()).sum())
            .toArray());
  }

  /** The west half of a link, with the site's state open. The second layer has no links. */
  private static Tensor half(Frame frame, int north, Tensor site, TensorAlgebra algebra) {
    return algebra.contract(
        "alb, buo, ida, suldr -> oirs",
        frame.edge(north - 1).fused(1, 2, 1),
        frame.edge(north).fused(1, 2, 1),
        frame.edge(north - 2).fused(1, 2, 1),
        site);
  }
}
