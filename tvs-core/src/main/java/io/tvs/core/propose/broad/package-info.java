/** Pilots that work on leading principal components and their neighbour graphs. */
@NullMarked
package io.tvs.core.propose.broad;

import org.jspecify.annotations.NullMarked;
