package io.tvs.api.spi;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Seed;

/** The data for a pilot, with at least {@code clusters} distinct rows. */
public record PilotRequest(
    DataMatrix data, ColumnMoments moments, int clusters, Seed seed, Context context) {}
