package org.jpeps.api.tensor;

/**
 * A complex number.
 *
 * @param re the real part
 * @param im the imaginary part
 */
public record Complex(double re, double im) {
  /** The imaginary unit. */
  public static final Complex I = new Complex(0, 1);

  /** A real number. */
  public static Complex of(double re) {
    return new Complex(re, 0);
  }

  /** The sum. */
  public Complex plus(Complex other) {
    return new Complex(re + other.re, im + other.im);
  }

  /** The difference. */
  public Complex minus(Complex other) {
    return new Complex(re - other.re, im - other.im);
  }

  /** The product. */
  public Complex times(Complex other) {
    return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  /** The product with a real number. */
  public Complex times(double factor) {
    return new Complex(re * factor, im * factor);
  }

  /** One divided by this number. */
  public Complex inverse() {
    double length = abs();
    return new Complex(re / length / length, -im / length / length);
  }

  /** The complex conjugate. */
  public Complex conj() {
    return new Complex(re, -im);
  }

  /** The absolute value. */
  public double abs() {
    return im == 0 ? Math.abs(re) : Math.hypot(re, im);
  }

  /** The number of absolute value 1 that has this one's argument; 1 for zero. */
  Complex phase() {
    double length = abs();
    return length == 0 ? of(1) : new Complex(re / length, im / length);
  }

  /** The exponential, which is exactly real for a real number. */
  public Complex exp() {
    return new Complex(Math.cos(im), Math.sin(im)).times(Math.exp(re));
  }
}
