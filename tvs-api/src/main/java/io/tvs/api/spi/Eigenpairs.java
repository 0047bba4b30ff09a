package io.tvs.api.spi;

import io.tvs.api.Matrix;

/** Eigenvalues, largest first, with their orthonormal eigenvectors in the rows of a matrix. */
public record Eigenpairs(double[] values, Matrix vectors) {}
