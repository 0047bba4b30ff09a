package io.tvs.api.spi;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Seed;
import java.util.Optional;

/**
 * The data to transform.
 *
 * @param precision the p × p inverse covariance of the noise, if the user gave one
 */
public record TransformRequest(
    DataMatrix data,
    ColumnMoments moments,
    Optional<DataMatrix> precision,
    Seed seed,
    Context context) {}
