/** From an answer to what a user reads: features, markers, the picture, the model and warnings. */
@NullMarked
package io.tvs.core.describe;

import org.jspecify.annotations.NullMarked;
