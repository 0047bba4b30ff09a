/** From prepared values to clusters: how many there are, and which sample is in which. */
@NullMarked
package io.tvs.core.divide;

import org.jspecify.annotations.NullMarked;
