/** The k-means SDP restricted to Z = UUᵀ with U ≥ 0. */
@NullMarked
package io.tvs.solver.burermonteiro;

import org.jspecify.annotations.NullMarked;
