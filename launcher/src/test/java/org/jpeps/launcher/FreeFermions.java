package org.jpeps.launcher;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import org.jpeps.api.state.Offset;
import org.jpeps.api.tensor.Complex;

/**
 * The orbitals of free fermions on a torus, under rotations of pairs of sites. No many-body sign
 * enters.
 */
final class FreeFermions {
  private static final int SIDE = 12;

  private final int places;
  private final List<Complex[]> orbitals = new ArrayList<>();

  /** With every site of some tensors filled. */
  FreeFermions(int places, BiPredicate<Integer, Integer> filled) {
    this.places = places;
    for (int site = 0; site < SIDE * SIDE * places; site++) {
      if (filled.test(site / places % SIDE, site / places / SIDE)) {
        Complex[] orbital = new Complex[SIDE * SIDE * places];
        Arrays.fill(orbital, Complex.of(0));
        orbital[site] = Complex.of(1);
        orbitals.add(orbital);
      }
    }
  }

  /**
   * Applies exp(i angle (c†c + h.c.)) from one place in each tensor of a sublattice to an offset.
   */
  void hop(int sublattice, int place, Offset to, double angle) {
    Complex mixing = new Complex(0, Math.sin(angle));
    for (int at = 0; at < SIDE * SIDE; at++) {
      if ((at % SIDE + at / SIDE) % 2 == sublattice) {
        int first = at * places + place;
        int second = index(at % SIDE + to.dx(), at / SIDE + to.dy(), to.place());
        for (Complex[] orbital : orbitals) {
          Complex old = orbital[first];
          orbital[first] = old.times(Math.cos(angle)).plus(mixing.times(orbital[second]));
          orbital[second] = orbital[second].times(Math.cos(angle)).plus(mixing.times(old));
        }
      }
    }
  }

  /** ⟨c†c⟩ from a place in the first tensor. */
  Complex green(int place, Offset to) {
    return orbitals.stream()
        .map(orbital -> orbital[place].conj().times(orbital[index(to.dx(), to.dy(), to.place())]))
        .reduce(Complex.of(0), Complex::plus);
  }

  private int index(int x, int y, int place) {
    return (Math.floorMod(y, SIDE) * SIDE + Math.floorMod(x, SIDE)) * places + place;
  }
}
