/** Nearest-neighbour graphs: their communities, spectral embeddings and layouts. */
@NullMarked
package io.tvs.numerics.support.graph;

import org.jspecify.annotations.NullMarked;
