/** Partitions that many correlated features share: their geometry, and the judge among them. */
@NullMarked
package io.tvs.core.broad;

import org.jspecify.annotations.NullMarked;
