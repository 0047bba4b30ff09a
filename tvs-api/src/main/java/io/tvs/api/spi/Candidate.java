package io.tvs.api.spi;

import io.tvs.api.Partition;

/** A partition into the requested number of clusters, and a few words on where it came from. */
public record Candidate(String origin, Partition partition) {}
