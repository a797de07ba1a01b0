package org.jpeps.testkit;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.model.Bond;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.InitialState;
import org.jpeps.api.model.Lattice;
import org.jpeps.api.model.Model;
import org.jpeps.api.model.Order;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.model.Term;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.plugin.PluginModule;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Backend;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Eigh;
import org.jpeps.api.tensor.MatrixProducts;
import org.jpeps.api.tensor.Qr;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.update.Gauge;
import org.jpeps.api.update.NormTensor;
import org.jpeps.api.update.Step;
import org.jpeps.api.update.Update;

/** One plugin of each kind, each with a mistake that an author might really make. */
public final class WrongPlugins extends PluginModule {
  @Override
  protected void configure() {
    register(Kind.BACKEND, "wrong", ForgetsToConjugate.class, "returns Vᵀ for V†");
    register(Kind.ENVIRONMENT, "wrong", IgnoresTheLattice.class, "traces every leg");
    register(Kind.UPDATE, "wrong", StandsStill.class, "does nothing");
    register(Kind.GAUGE, "wrong", KeepsTheOldMetric.class, "changes the basis, not the norm");
    register(Kind.MODEL, "wrong", HopsOneWay.class, "lacks a conjugate");
    register(Kind.LATTICE, "wrong", CountsBondsTwice.class, "lists each bond at both ends");
    register(Kind.INITIAL_STATE, "wrong", IgnoresTheSeed.class, "differs each time");
  }

  static final class ForgetsToConjugate implements Backend {
    private final Backend right = Backend.pureJava();

    @Override
    public String name() {
      return "wrong";
    }

    @Override
    public void multiply(MatrixProducts products) {
      right.multiply(products);
    }

    @Override
    public Svd svd(Tensor matrix) {
      Svd svd = right.svd(matrix);
      return new Svd(svd.u(), svd.values(), svd.vh().conj());
    }

    @Override
    public Qr qr(Tensor matrix) {
      return right.qr(matrix);
    }

    @Override
    public Eigh eigh(Tensor hermitian) {
      return right.eigh(hermitian);
    }

    @Override
    public List<Complex> eigenvalues(Tensor matrix) {
      return right.eigenvalues(matrix);
    }

    @Override
    public Tensor solve(Tensor matrix, Tensor rightHandSides) {
      return right.solve(matrix, rightHandSides);
    }
  }

  record Traced(Ipeps state) implements Environment {
    @Override
    public Frame frame(Patch patch) {
      return new Frame(
          patch.outline(state.cell()).stream()
              .map(leg -> state.tensor(leg.site()).dimension(leg.side().axis()))
              .map(dimension -> Tensor.identity(dimension).reshape(1, dimension, dimension, 1))
              .toList());
    }

    @Override
    public Environment advanced(Ipeps updated, List<Link> changed) {
      return new Traced(updated);
    }

    @Override
    public Environment moved(Direction axis) {
      return this;
    }
  }

  static final class IgnoresTheLattice implements EnvironmentScheme {
    @Override
    public Solution converge(Ipeps state) {
      return new Solution(new Traced(state), new Convergence(true, 0, 1, 1, 0));
    }

    @Override
    public int chi() {
      return 1;
    }
  }

  static final class StandsStill implements Update {
    @Override
    public Environment start(Ipeps state) {
      return new Traced(state);
    }

    @Override
    public Environment step(Environment current, Step step) {
      return current;
    }
  }

  static final class KeepsTheOldMetric implements Gauge {
    @Override
    public Fixed fix(NormTensor norm) {
      List<Basis> bases = Fixed.inPlace(norm).bases();
      return new Fixed(
          norm,
          bases.stream()
              .map(one -> new Basis(one.forward().times(2), one.backward().times(0.5)))
              .toList());
    }
  }

  static final class HopsOneWay implements Model {
    @Override
    public SiteSpace space() {
      return KnownCases.SPIN_HALF;
    }

    @Override
    public List<Term> terms() {
      return List.of(new Term(Term.NEAREST, space().operator("S+ S-")));
    }
  }

  static final class CountsBondsTwice implements Lattice {
    @Override
    public int sitesPerTensor() {
      return 1;
    }

    @Override
    public List<Bond> bonds(int x, int y) {
      return Stream.of(Direction.values())
          .map(way -> new Bond(List.of(Term.NEAREST), 0, 0, way.dx(), way.dy()))
          .toList();
    }

    @Override
    public List<UnitCell> cells() {
      return List.of(UnitCell.checkerboard());
    }

    @Override
    public List<Order> orders() {
      return List.of(Order.UNIFORM);
    }
  }

  static final class IgnoresTheSeed implements InitialState {
    private final SplittableRandom random = new SplittableRandom(1);

    @Override
    public Ipeps prepare(Hamiltonian hamiltonian) {
      return Generators.state(random, hamiltonian.cell(), false, 0.3, link -> 2);
    }
  }
}
