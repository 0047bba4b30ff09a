/** One class for each published method, written from its paper. */
@NullMarked
package io.tvs.baselines;

import org.jspecify.annotations.NullMarked;
