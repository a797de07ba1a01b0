package org.jpeps.api.tensor;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jpeps.api.internal.dense.Elements;

/** An immutable list of real numbers: singular values, eigenvalues or the weights on a link. */
public final class Spectrum {
  private final double[] values;

  private Spectrum(double[] values) {
    this.values = values;
  }

  /** A spectrum with a copy of the values. */
  public static Spectrum of(double... values) {
    return new Spectrum(values.clone());
  }

  /** A spectrum of ones. */
  public static Spectrum ones(int size) {
    return new Spectrum(new double[size]).map(zero -> 1);
  }

  /** The number of values. */
  public int size() {
    return values.length;
  }

  /** One value. */
  public double get(int index) {
    return values[index];
  }

  /** A copy of the values. */
  public double[] toArray() {
    return values.clone();
  }

  /** The values from {@code from} up to, but not including, {@code to}. */
  public Spectrum slice(int from, int to) {
    return new Spectrum(Arrays.copyOfRange(values, from, to));
  }

  /** A function of each value. */
  public Spectrum map(DoubleUnaryOperator function) {
    double[] mapped = new double[values.length];
    Arrays.setAll(mapped, i -> function.applyAsDouble(values[i]));
    return new Spectrum(mapped);
  }

  /** The square root of each value. */
  public Spectrum sqrt() {
    return map(Math::sqrt);
  }

  /** One over each value, and zero for those not above {@code cutoff} times the largest. */
  public Spectrum pseudoInverse(double cutoff) {
    double threshold = cutoff * largestMagnitude();
    return map(value -> Math.abs(value) > threshold ? 1 / value : 0);
  }

  /** The values divided by their norm. */
  public Spectrum normalized() {
    double norm = norm();
    return map(value -> value / norm);
  }

  /** The square root of the sum of squares. */
  public double norm() {
    return Math.sqrt(Elements.dot(values, values));
  }

  /** The number of values above {@code cutoff} times the largest magnitude. */
  public int rank(double cutoff) {
    double threshold = cutoff * largestMagnitude();
    int rank = 0;
    for (double value : values) {
      rank += value > threshold ? 1 : 0;
    }
    return rank;
  }

  /** The largest magnitude over the smallest; infinite if one value is zero. */
  public double conditionNumber() {
    return largestMagnitude() / Arrays.stream(values).map(Math::abs).min().orElseThrow();
  }

  private double largestMagnitude() {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  @Override
  public String toString() {
    return Arrays.toString(values);
  }
}
