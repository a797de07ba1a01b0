package org.jpeps.measure;

import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import com.google.inject.Inject;
import com.typesafe.config.ConfigValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.CornerNetwork.Role;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.measure.Course;
import org.jpeps.api.measure.Findings;
import org.jpeps.api.measure.Measurement;
import org.jpeps.api.measure.Specimen;
import org.jpeps.api.model.Formulas;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.model.TurningFrame;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jspecify.annotations.Nullable;

/**
 * Correlations summed over the whole plane: the change of ⟨O⟩ when the kets get 1 + ε exp(iq·r) O′.
 */
final class StructureFactors implements Measurement {
  private static final String KEY = "measure.structure-factor";

  record Settings(
      Optional<List<String>> op,
      ConfigValue q,
      @Option(min = 2, max = 1000) Optional<Integer> points) {}

  private record Value(
      String operators,
      List<Double> q,
      double value,
      double imaginary,
      double bragg,
      List<Double> momentum,
      @Nullable Double along,
      @Nullable String label) {}

  private record Task(Operands operands, Zone.Point point) {}

  /** The connected sum, the weight of the Bragg peak, and whether the first converged. */
  private record Sum(Complex connected, Complex bragg, boolean converged) {
    Sum plus(Sum other) {
      return new Sum(
          connected.plus(other.connected), bragg.plus(other.bragg), converged && other.converged);
    }
  }

  private final Settings settings;
  private final Zone.Request request;
  private final EnvironmentScheme scheme;
  private final Parts parts;

  record Parts(TensorAlgebra algebra, Densities densities, Formulas formulas, Workers workers) {
    @Inject
    Parts {}
  }

  @Inject
  StructureFactors(Settings settings, EnvironmentScheme scheme, Parts parts) {
    this.settings = settings;
    this.request =
        Zone.Request.read(
            settings.q(), settings.points(), Set.of(Zone.Shape.PATH, Zone.Shape.GRID), KEY + ".q");
    this.scheme = scheme;
    this.parts = parts;
  }

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public void check(Hamiltonian hamiltonian, Course.Mode mode) {
    pairs(hamiltonian.space());
  }

  @Override
  public void checkMeasured(Hamiltonian hamiltonian, Course.Mode mode) {
    Response.networksOf(scheme, KEY);
  }

  @Override
  public Findings measure(Specimen specimen) {
    Response response =
        new Response(
            Response.networksOf(scheme, KEY).apply(specimen.environment()), parts.algebra());
    Zone zone = new Zone(specimen.hamiltonian());
    List<Task> tasks =
        pairs(specimen.hamiltonian().space()).stream()
            .flatMap(pair -> zone.points(request).stream().map(point -> new Task(pair, point)))
            .toList();
    List<List<Double>> numbers =
        parts
            .workers()
            .map(
                tasks,
                task ->
                    specimen
                        .notebook()
                        .kept(
                            "S(q) of "
                                + task.operands().names()
                                + " at "
                                + task.point().q().listed(),
                            () -> {
                              Sum sum = inLaboratory(response, specimen.hamiltonian(), zone, task);
                              return List.of(
                                  sum.connected().re(),
                                  sum.connected().im(),
                                  sum.bragg().re(),
                                  sum.converged() ? 1.0 : 0.0);
                            }));
    List<Value> values =
        Streams.zip(
                tasks.stream(),
                numbers.stream(),
                (task, found) ->
                    new Value(
                        task.operands().names(),
                        task.point().q().listed(),
                        found.get(0),
                        found.get(1),
                        found.get(2),
                        zone.momentumListed(task.point().q()),
                        task.point().along(),
                        task.point().label()))
            .toList();
    return response.doubted(
        Findings.NONE.with("structureFactors", values),
        "the structure factor",
        numbers.stream().allMatch(found -> found.get(3) > 0));
  }

  private List<Operands> pairs(SiteSpace space) {
    return Operands.read(
        settings.op().orElse(space.observables().stream().map(name -> name + " " + name).toList()),
        KEY + ".op",
        space,
        parts.formulas());
  }

  /**
   * A spiral turns the operators from cell to cell, and each harmonic of that shifts the wave
   * vector.
   */
  private Sum inLaboratory(Response response, Hamiltonian hamiltonian, Zone zone, Task task) {
    WaveVector q = task.point().q();
    TurningFrame frame = hamiltonian.frame();
    UnitCell cell = hamiltonian.cell();
    WaveVector pitch = new WaveVector(frame.angle(1, 0) / Math.PI, frame.angle(0, 1) / Math.PI);
    int harmonics = frame.anglesOf(cell, 0).size();
    Sum sum = new Sum(Complex.of(0), Complex.of(0), true);
    for (int harmonic = -(harmonics - 1) / 2; harmonic <= harmonics / 2; harmonic++) {
      List<Tensor> probes = new ArrayList<>();
      List<Tensor> sources = new ArrayList<>();
      for (int site : cell.sites()) {
        probes.add(
            harmonic(
                zone.summed(task.operands().first(), site, q.times(-1)),
                -harmonic,
                frame,
                frame.anglesOf(cell, site)));
        sources.add(
            harmonic(
                zone.summed(task.operands().second(), site, q),
                harmonic,
                frame,
                frame.anglesOf(cell, site)));
      }
      Leg leg = response.network().state().physicalLeg();
      for (Charge charge :
          Operands.passed(
              hamiltonian.onTensor(task.operands().first(), 0),
              hamiltonian.onTensor(task.operands().second(), 0),
              leg)) {
        if (Stream.of(probes, sources)
            .allMatch(
                operators -> operators.stream().anyMatch(operator -> operator.norm() > 1e-12))) {
          sum =
              sum.plus(
                  inFrame(
                      response,
                      q.plus(pitch.times(harmonic)),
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
  private Sum inFrame(Response response, WaveVector q, List<Tensor> probes, List<Tensor> sources) {
    TensorAlgebra algebra = parts.algebra();
    Ipeps state = response.network().state();
    UnitCell cell = state.cell();
    List<Tensor> changes =
        cell.sites().stream()
            .map(site -> parts.densities().acted(state.tensor(site), sources.get(site)))
            .toList();
    Response.Wave wave = response.to(Role.KET, changes, q);
    Complex connected = Complex.of(0);
    List<Tensor> probed = new ArrayList<>();
    List<Tensor> disturbed = new ArrayList<>();
    for (int site : cell.sites()) {
      Expansion around = new Surroundings(response, wave, Response.Wave.NONE).withoutBra(site);
      Tensor change = around.change(Expansion.Layer.KET).orElseThrow();
      Tensor plain = state.tensor(site).conj();
      Tensor bra =
          plain.times(algebra.contract("suldr, suldr ->", around.value(), plain).get().inverse());
      Tensor mean = response.along(parts.densities().acted(around.value(), probes.get(site)), bra);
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
              .along(parts.densities().acted(around.value(), sources.get(site)), bra)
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
    return parts.algebra().contract("k, k ->", first, second).get();
  }

  /** With one index split into the physical one and the ancilla. */
  private static Tensor apart(Tensor tensor, int axis, Ipeps state) {
    return tensor.split(axis, tensor.leg(axis).split(state.physicalDimension()));
  }
}
