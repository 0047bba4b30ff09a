/** The search for gaps in the density, which needs no number of clusters. */
@NullMarked
package io.tvs.core.propose.density;

import org.jspecify.annotations.NullMarked;
