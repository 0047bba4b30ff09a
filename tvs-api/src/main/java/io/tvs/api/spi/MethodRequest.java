package io.tvs.api.spi;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import java.util.Optional;

/**
 * Preprocessed, finite data with at least {@code clusters} distinct rows.
 *
 * @param preprocessing what has been done to the values
 * @param views how many partitions the user would like to see, the answer included
 * @param precision the p × p inverse covariance of the noise, if the user gave one
 */
public record MethodRequest(
    DataMatrix data,
    ColumnMoments moments,
    Preprocessing preprocessing,
    int clusters,
    int views,
    Optional<DataMatrix> precision,
    Seed seed,
    Context context) {}
