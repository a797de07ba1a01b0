package org.jpeps.api.tensor;

/**
 * A QR decomposition, {@code matrix = q · r}.
 *
 * @param q orthonormal columns
 * @param r upper triangular
 */
public record Qr(Tensor q, Tensor r) {}
