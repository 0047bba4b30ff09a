/** Refuses data that are not a table of independent samples by measured features. */
@NullMarked
package io.tvs.core.shape;

import org.jspecify.annotations.NullMarked;
