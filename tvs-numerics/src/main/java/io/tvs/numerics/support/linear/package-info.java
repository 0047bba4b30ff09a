/** Loops over vectors, and eigensolvers. */
@NullMarked
package io.tvs.numerics.support.linear;

import org.jspecify.annotations.NullMarked;
