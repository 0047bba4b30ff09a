/** Streaming JSON, for models and summaries. */
@NullMarked
package io.tvs.model.json;

import org.jspecify.annotations.NullMarked;
