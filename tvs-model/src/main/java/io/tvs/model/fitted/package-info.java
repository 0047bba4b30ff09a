/** The implementation of {@link io.tvs.api.Model}. */
@NullMarked
package io.tvs.model.fitted;

import org.jspecify.annotations.NullMarked;
