package org.jpeps.api.decomposition;

import com.google.common.collect.Lists;
import java.util.List;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** A product of matrices, which is applied to a few rows and never formed. */
record Factors(List<Tensor> matrices) {
  boolean varies() {
    return matrices.stream().anyMatch(Tensor::varies);
  }

  Factors constant() {
    return new Factors(matrices.stream().map(Tensor::constant).toList());
  }

  /** The rows times the product. */
  Tensor after(Tensor rows, TensorAlgebra algebra) {
    return matrices.stream().reduce(rows, algebra::multiply);
  }

  /** The rows times its transpose. */
  Tensor transposeAfter(Tensor rows, TensorAlgebra algebra) {
    return Lists.reverse(matrices).stream()
        .reduce(rows, (left, matrix) -> algebra.contract("ks, cs -> kc", left, matrix));
  }

  Tensor whole(TensorAlgebra algebra) {
    return matrices.stream().reduce(algebra::multiply).orElseThrow();
  }
}
