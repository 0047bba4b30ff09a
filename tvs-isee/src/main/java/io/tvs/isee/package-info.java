/** Estimates of a sparse precision matrix, and the innovated data that they give. */
@NullMarked
package io.tvs.isee;

import org.jspecify.annotations.NullMarked;
