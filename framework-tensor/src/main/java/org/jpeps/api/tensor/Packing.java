package org.jpeps.api.tensor;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jpeps.api.internal.dense.DenseArray;

/** Lays several tensors end to end as one real vector, on which solvers and optimisers act. */
public final class Packing {
  private final List<Tensor> models;
  private final int length;

  /** For tensors with the shapes and number types of these. */
  public Packing(List<Tensor> models) {
    this.models = models.stream().map(Tensor::constant).toList();
    this.length = models.stream().mapToInt(Packing::doubles).sum();
  }

  /** Whether a vector has the length of a packed one. */
  public boolean fits(Tensor vector) {
    return vector.size() == length;
  }

  /** The vector, whose inner product is the sum of the real parts of the tensors' own. */
  public Tensor pack(List<Tensor> tensors) {
    double[] packed = new double[length];
    int at = 0;
    for (int i = 0; i < models.size(); i++) {
      Tensor model = models.get(i);
      checkArgument(
          tensors.get(i).hasShapeOf(model), "%s in the place of %s", tensors.get(i), model);
      Tensor tensor = model.isComplex() ? tensors.get(i).toComplex() : tensors.get(i).realPart();
      System.arraycopy(tensor.partLike(model).values(), 0, packed, at, doubles(model));
      at += doubles(model);
    }
    return new Tensor(new DenseArray(new int[] {length}, false, packed));
  }

  /** The tensors in a vector. */
  public List<Tensor> unpack(Tensor vector) {
    checkArgument(fits(vector) && !vector.isComplex(), "%s does not hold %s", vector, models);
    double[] packed = vector.values();
    List<Tensor> tensors = new ArrayList<>();
    int at = 0;
    for (Tensor model : models) {
      double[] part = Arrays.copyOfRange(packed, at, at + doubles(model));
      tensors.add(model.like(model.isComplex(), part));
      at += part.length;
    }
    return tensors;
  }

  private static int doubles(Tensor tensor) {
    return tensor.storedSize() * (tensor.isComplex() ? 2 : 1);
  }
}
