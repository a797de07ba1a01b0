package org.jpeps.api.internal.dense;

/** Element-by-element loops over arrays, in which complex numbers are interleaved pairs. */
public final class Elements {
  private Elements() {}

  public static double[] withImaginaryParts(double[] real) {
    double[] result = new double[2 * real.length];
    for (int i = 0; i < real.length; i++) {
      result[2 * i] = real[i];
    }
    return result;
  }

  public static double[] realParts(double[] complex) {
    double[] result = new double[complex.length / 2];
    for (int i = 0; i < result.length; i++) {
      result[i] = complex[2 * i];
    }
    return result;
  }

  public static double[] scaled(double[] values, double factor) {
    double[] result = new double[values.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = values[i] * factor;
    }
    return result;
  }

  public static double[] scaled(double[] complex, double re, double im) {
    return complexOuter(new double[] {re, im}, complex);
  }

  /** Multiplies successive runs of the given length by the weights, taken cyclically. */
  public static double[] weighted(double[] values, double[] weights, int run) {
    double[] result = new double[values.length];
    for (int block = 0; block < values.length; block += run * weights.length) {
      if (run == 1) {
        for (int w = 0; w < weights.length; w++) {
          result[block + w] = values[block + w] * weights[w];
        }
        continue;
      }
      for (int w = 0; w < weights.length; w++) {
        int start = block + w * run;
        for (int i = start; i < start + run; i++) {
          result[i] = values[i] * weights[w];
        }
      }
    }
    return result;
  }

  public static double[] sum(double[] first, double factor, double[] second) {
    double[] result = new double[first.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = first[i] + factor * second[i];
    }
    return result;
  }

  /** Four partial sums, because the JIT may not reorder a single one. */
  public static double dot(double[] first, double[] second) {
    double[] sums = new double[4];
    int i = 0;
    for (; i + 3 < first.length; i += 4) {
      sums[0] += first[i] * second[i];
      sums[1] += first[i + 1] * second[i + 1];
      sums[2] += first[i + 2] * second[i + 2];
      sums[3] += first[i + 3] * second[i + 3];
    }
    for (; i < first.length; i++) {
      sums[0] += first[i] * second[i];
    }
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
  }

  public static double imaginaryInner(double[] first, double[] second) {
    double im = 0;
    for (int i = 0; i < first.length; i += 2) {
      im += first[i] * second[i + 1] - first[i + 1] * second[i];
    }
    return im;
  }

  public static double[] products(double[] values, double[] real) {
    int width = values.length > real.length ? 2 : 1;
    double[] result = new double[values.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = values[i] * real[i / width];
    }
    return result;
  }

  public static double[] outer(double[] first, double[] second) {
    double[] result = new double[Math.multiplyExact(first.length, second.length)];
    for (int i = 0; i < first.length; i++) {
      for (int j = 0; j < second.length; j++) {
        result[i * second.length + j] = first[i] * second[j];
      }
    }
    return result;
  }

  public static double[] complexOuter(double[] first, double[] second) {
    double[] result = new double[Math.multiplyExact(first.length / 2, second.length)];
    for (int i = 0; i < first.length; i += 2) {
      int row = i / 2 * second.length;
      for (int j = 0; j < second.length; j += 2) {
        result[row + j] = first[i] * second[j] - first[i + 1] * second[j + 1];
        result[row + j + 1] = first[i] * second[j + 1] + first[i + 1] * second[j];
      }
    }
    return result;
  }

  public static double[] conjugates(double[] complex) {
    double[] result = complex.clone();
    for (int i = 1; i < result.length; i += 2) {
      result[i] = -result[i];
    }
    return result;
  }

  public static boolean areFinite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }
}
