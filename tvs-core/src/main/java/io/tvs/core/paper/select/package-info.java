/** Selectors, which choose the features to test and to cluster on. */
@NullMarked
package io.tvs.core.paper.select;

import org.jspecify.annotations.NullMarked;
