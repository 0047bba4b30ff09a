/**
 * Carries a model to a new data set: other features, another scale, and types that it never saw.
 */
@NullMarked
package io.tvs.core.transfer;

import org.jspecify.annotations.NullMarked;
