package org.jpeps.testkit;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.model.Bond;
import org.jpeps.api.model.Fermions;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Lattice;
import org.jpeps.api.model.Model;
import org.jpeps.api.model.Order;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Network;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;

/** States and Hamiltonians whose answers are known without any iPEPS algorithm. */
public final class KnownCases {
  /** The space of all Hamiltonians here. */
  public static final SiteSpace SPIN_HALF = SiteSpace.spin(0.5);

  private KnownCases() {}

  /**
   * Spin-½ terms on the square lattice. Its bonds are {@code x} and {@code y}, both also {@code
   * nearest}; {@code next-nearest}; and {@code dimer}, the x bonds that start where x + y is even.
   */
  public static Hamiltonian hamiltonian(UnitCell cell, Term... terms) {
    boolean dimerised = Stream.of(terms).anyMatch(term -> term.on().equals("dimer"));
    return hamiltonian(new Grid(dimerised), cell, terms);
  }

  /** Spin-½ terms on any lattice. */
  public static Hamiltonian hamiltonian(Lattice lattice, UnitCell cell, Term... terms) {
    return new Hamiltonian(new Terms(SPIN_HALF, List.of(terms)), lattice, cell);
  }

  /** Spinless fermions that hop with strength 1 on some of the same bonds. */
  public static Hamiltonian hopping(UnitCell cell, String bonds) {
    SiteSpace space = Fermions.SPINLESS.space();
    return new Hamiltonian(
        new Terms(
            space,
            List.of(new Term(bonds, space.operator("c cdag").minus(space.operator("cdag c"))))),
        new Grid(bonds.equals("dimer")),
        cell);
  }

  /**
   * The square lattice, with the bonds {@code x}, {@code y}, {@code nearest}, {@code next-nearest}.
   */
  static Lattice squareLattice() {
    return new Grid(false);
  }

  /** S·S for two spins ½. */
  public static Tensor exchange() {
    return SPIN_HALF
        .operator("Sx Sx")
        .plus(SPIN_HALF.operator("Sy Sy"))
        .plus(SPIN_HALF.operator("Sz Sz"));
  }

  /** The D = 2 state whose squared amplitudes are the classical Ising model's weights at β. */
  public static Ipeps classicalIsing(UnitCell cell, double beta) {
    double even = Math.sqrt(Math.cosh(beta / 2));
    double odd = Math.sqrt(Math.sinh(beta / 2));
    double[] values = new double[32];
    Arrays.setAll(
        values,
        at -> {
          int oddLegs = Integer.bitCount(at % 16);
          return Math.pow(even, 4 - oddLegs) * Math.pow(at < 16 ? odd : -odd, oddLegs);
        });
    return Ipeps.of(cell, Collections.nCopies(cell.size(), Tensor.real(values, 2, 2, 2, 2, 2)));
  }

  /** The partition function of the classical Ising model at β, as a single layer. */
  public static Network isingPartitionFunction(UnitCell cell, double beta) {
    double[] values = new double[16];
    Arrays.setAll(
        values,
        at -> {
          int oddLegs = Integer.bitCount(at);
          return oddLegs % 2 == 1
              ? 0
              : 2
                  * Math.pow(Math.cosh(beta), 2 - oddLegs / 2.0)
                  * Math.pow(Math.sinh(beta), oddLegs / 2.0);
        });
    return Network.singleLayer(
        cell, Collections.nCopies(cell.size(), Tensor.real(values, 2, 2, 2, 2)));
  }

  /**
   * Onsager's ln Z for each site. Its integrand is periodic, so the midpoint rule converges fast.
   */
  public static double onsagerLogPartitionFunction(double beta) {
    double modulus = 2 * Math.tanh(2 * beta) / Math.cosh(2 * beta);
    int points = 4000;
    double mean =
        IntStream.range(0, points)
            .mapToDouble(i -> modulus * Math.sin(Math.PI * (i + 0.5) / points))
            .map(x -> Math.log((1 + Math.sqrt(1 - x * x)) / 2))
            .average()
            .orElseThrow();
    return Math.log(2 * Math.cosh(2 * beta)) + mean / 2;
  }

  /** Onsager's ⟨ZZ⟩ of neighbours at β, with the elliptic integral by Gauss's mean. */
  public static double onsagerCorrelation(double beta) {
    double tanh = Math.tanh(2 * beta);
    double modulus = 2 * tanh / Math.cosh(2 * beta);
    double a = 1;
    double b = Math.sqrt(1 - modulus * modulus);
    for (int i = 0; i < 20; i++) {
      double mean = (a + b) / 2;
      b = Math.sqrt(a * b);
      a = mean;
    }
    return (1 + (2 * tanh * tanh - 1) / a) / (2 * tanh);
  }

  /** Onsager's and Yang's |⟨Z⟩| at β. */
  public static double onsagerMagnetisation(double beta) {
    return Math.pow(Math.max(0, 1 - Math.pow(Math.sinh(2 * beta), -4)), 0.125);
  }

  private record Terms(SiteSpace space, List<Term> terms) implements Model {}

  private record Grid(boolean dimerised) implements Lattice {
    @Override
    public int sitesPerTensor() {
      return 1;
    }

    @Override
    public List<Bond> bonds(int x, int y) {
      boolean dimer = dimerised && (x + y) % 2 == 0;
      return List.of(
          new Bond(
              dimer ? List.of("dimer", "x", Term.NEAREST) : List.of("x", Term.NEAREST), 0, 0, 1, 0),
          new Bond(List.of("y", Term.NEAREST), 0, 0, 0, 1),
          new Bond(List.of(Term.NEXT_NEAREST), 0, 0, 1, 1),
          new Bond(List.of(Term.NEXT_NEAREST), 0, 0, 1, -1));
    }

    @Override
    public List<UnitCell> cells() {
      return List.of(UnitCell.checkerboard(), UnitCell.rectangle(2, 2));
    }

    @Override
    public List<Order> orders() {
      return List.of(new Order("neel", (x, y, place) -> (x + y) / 2.0), Order.UNIFORM);
    }
  }
}
