/** The values that a model consists of. */
@NullMarked
package io.tvs.model.parts;

import org.jspecify.annotations.NullMarked;
