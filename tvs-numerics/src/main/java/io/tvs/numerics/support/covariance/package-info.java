/** What the transforms that estimate a precision matrix share. */
@NullMarked
package io.tvs.numerics.support.covariance;

import org.jspecify.annotations.NullMarked;
