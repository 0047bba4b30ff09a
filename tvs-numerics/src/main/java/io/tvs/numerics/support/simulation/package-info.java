/** The paper's simulated data. */
@NullMarked
package io.tvs.numerics.support.simulation;

import org.jspecify.annotations.NullMarked;
