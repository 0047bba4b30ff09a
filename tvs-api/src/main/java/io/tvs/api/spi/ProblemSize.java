package io.tvs.api.spi;

/** The shape of an {@link SdpProblem}. */
public record ProblemSize(int samples, int dimensions, int clusters) {}
