package org.jpeps.backend;

import com.google.common.base.Suppliers;
import com.google.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jpeps.api.tensor.Backend;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Eigh;
import org.jpeps.api.tensor.Lq;
import org.jpeps.api.tensor.MatrixProducts;
import org.jpeps.api.tensor.Qr;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** OpenBLAS where its native files load, and the pure-Java backend elsewhere. */
final class OpenBlasOrFallback implements Backend {
  private static final Logger LOG = LoggerFactory.getLogger(OpenBlasOrFallback.class);

  /** Native libraries load once for the process, so there is one attempt and one warning. */
  private static final Supplier<Backend> LOADED =
      Suppliers.memoize(() -> loadOrFallBack(NativeFiles::load));

  @Inject
  OpenBlasOrFallback() {}

  static Backend loadOrFallBack(Supplier<Backend> loader) {
    try {
      return loader.get();
    } catch (LinkageError e) {
      LOG.warn(
          "OpenBLAS did not load, so the much slower ojAlgo is used. {}", LoadFailure.explain(e));
      LOG.debug("The failure in full", e);
      return Backend.pureJava();
    }
  }

  @Override
  public String name() {
    return LOADED.get().name();
  }

  @Override
  public void multiply(MatrixProducts products) {
    LOADED.get().multiply(products);
  }

  @Override
  public Optional<String> kernels() {
    return LOADED.get().kernels();
  }

  @Override
  public boolean takesSingles() {
    return LOADED.get().takesSingles();
  }

  @Override
  public void multiplySingles(MatrixProducts products) {
    LOADED.get().multiplySingles(products);
  }

  @Override
  public Svd svd(Tensor matrix) {
    return LOADED.get().svd(matrix);
  }

  @Override
  public Qr qr(Tensor matrix) {
    return LOADED.get().qr(matrix);
  }

  @Override
  public Lq lq(Tensor matrix) {
    return LOADED.get().lq(matrix);
  }

  @Override
  public Eigh eigh(Tensor hermitian) {
    return LOADED.get().eigh(hermitian);
  }

  @Override
  public Spectrum eighValues(Tensor hermitian) {
    return LOADED.get().eighValues(hermitian);
  }

  @Override
  public Optional<UnaryOperator<Tensor>> positiveSolver(Tensor hermitian) {
    return LOADED.get().positiveSolver(hermitian);
  }

  @Override
  public List<Complex> eigenvalues(Tensor matrix) {
    return LOADED.get().eigenvalues(matrix);
  }

  @Override
  public Tensor solve(Tensor matrix, Tensor rightHandSides) {
    return LOADED.get().solve(matrix, rightHandSides);
  }
}
