/** The three operations by which a fit reaches its rows, and the values that they take and give. */
@NullMarked
package io.tvs.core.rows;

import org.jspecify.annotations.NullMarked;
