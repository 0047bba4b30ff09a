/** Some rows of a matrix: views, sparse copies and sketches. */
@NullMarked
package io.tvs.numerics.support.rows;

import org.jspecify.annotations.NullMarked;
