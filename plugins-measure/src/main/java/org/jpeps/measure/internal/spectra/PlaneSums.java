package org.jpeps.measure.internal.spectra;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jpeps.api.environment.CornerNetwork.Role;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.TurningFrame;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.measure.internal.correlation.Operands;

/**
 * Correlations summed over the whole plane: the change of ⟨O⟩ when the kets get 1 + ε exp(iq·r) O′.
 */
record PlaneSums(LinearResponse response, Hamiltonian hamiltonian, Densities densities) {
  /** The connected sum, the weight of the Bragg peak, and whether the first converged. */
  record Sum(Complex connected, Complex bragg, boolean converged) {
    Sum plus(Sum other) {
      return new Sum(
          connected.plus(other.connected), bragg.plus(other.bragg), converged && other.converged);
    }
  }

  /**
   * A spiral turns the operators from cell to cell, and each harmonic of that shifts the wave
   * vector.
   */
  Sum of(Operands operands, WaveVector q) {
    BrillouinZone zone = new BrillouinZone(hamiltonian);
    TurningFrame frame = hamiltonian.frame();
    UnitCell cell = hamiltonian.cell();
    WaveVector spiral = new WaveVector(frame.angle(1, 0) / Math.PI, frame.angle(0, 1) / Math.PI);
    int harmonics = frame.anglesOf(cell, 0).size();
    Sum sum = new Sum(Complex.of(0), Complex.of(0), true);
    for (int harmonic = -(harmonics - 1) / 2; harmonic <= harmonics / 2; harmonic++) {
      List<Tensor> probes = new ArrayList<>();
      List<Tensor> sources = new ArrayList<>();
      for (int site : cell.sites()) {
        probes.add(
            harmonic(
                zone.summed(operands.first(), site, q.times(-1)),
                -harmonic,
                frame,
                frame.anglesOf(cell, site)));
        sources.add(
            harmonic(
                zone.summed(operands.second(), site, q),
                harmonic,
                frame,
                frame.anglesOf(cell, site)));
      }
      Leg leg = response.network().state().physicalLeg();
      for (Charge charge : Operands.passed(probes, sources, leg)) {
        if (Stream.of(probes, sources)
            .allMatch(
                operators -> operators.stream().anyMatch(operator -> operator.norm() > 1e-12))) {
          sum =
              sum.plus(
                  inFrame(
                      q.plus(spiral.times(harmonic)),
                      Lists.transform(probes, probe -> Blocks.linked(probe, leg, charge, true)),
                      Lists.transform(
                          sources,
                          source -> Blocks.linked(source, leg, Charge.NONE.minus(charge), false))));
        }
      }
    }
    double perSite = 1.0 / hamiltonian.physicalSites();
    return new Sum(
        sum.connected().times(perSite), sum.bragg().times(perSite * perSite), sum.converged());
  }

  private static Tensor harmonic(
      Tensor operator, int number, TurningFrame frame, List<Double> angles) {
    return angles.stream()
        .map(angle -> frame.seen(operator, angle).times(new Complex(0, -number * angle).exp()))
        .reduce(Tensor::plus)
        .orElseThrow()
        .times(1.0 / angles.size())
        .realIfPossible();
  }

  /** For a whole cell, from an operator (link, out, in) on each tensor for either end. */
  private Sum inFrame(WaveVector q, List<Tensor> probes, List<Tensor> sources) {
    TensorAlgebra algebra = response.algebra();
    Ipeps state = response.network().state();
    UnitCell cell = state.cell();
    List<Tensor> changes =
        cell.sites().stream()
            .map(site -> densities.acted(state.tensor(site), sources.get(site)))
            .toList();
    LinearResponse.Wave wave = response.to(Role.KET, changes, q);
    Complex connected = Complex.of(0);
    List<Tensor> probed = new ArrayList<>();
    List<Tensor> disturbed = new ArrayList<>();
    for (int site : cell.sites()) {
      SiteNetworks networks = new SiteNetworks(response);
      Tensor taped = networks.withoutBra(site);
      Tensor change = networks.along(wave).of(taped).orElseThrow();
      Tensor around = taped.constant();
      Tensor plain = state.tensor(site).conj();
      Tensor bra = plain.times(algebra.contract("suldr, suldr ->", around, plain).get().inverse());
      Tensor mean = response.along(densities.acted(around, probes.get(site)), bra);
      connected =
          connected
              .plus(
                  algebra
                      .contract(
                          "kSs, ksxuldr, Sxuldr ->",
                          probes.get(site),
                          apart(change, 1, state),
                          apart(bra, 0, state))
                      .get())
              .minus(joined(mean, response.along(change, bra)));
      probed.add(mean.times(q.phase(-cell.x(site), -cell.y(site))));
      disturbed.add(
          response
              .along(densities.acted(around, sources.get(site)), bra)
              .times(q.phase(cell.x(site), cell.y(site))));
    }
    return new Sum(
        connected,
        q.isReciprocalOf(cell)
            ? joined(
                probed.stream().reduce(Tensor::plus).orElseThrow(),
                disturbed.stream().reduce(Tensor::plus).orElseThrow())
            : Complex.of(0),
        wave.converged());
  }

  private Complex joined(Tensor first, Tensor second) {
    return response.algebra().contract("k, k ->", first, second).get();
  }

  /** With one index split into the physical one and the ancilla. */
  private static Tensor apart(Tensor tensor, int axis, Ipeps state) {
    return tensor.split(axis, tensor.leg(axis).split(state.physicalDimension()));
  }
}
