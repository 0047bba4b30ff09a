/** Known classes of a few samples: how they steer a split, and name its clusters. */
@NullMarked
package io.tvs.core.choose.guide;

import org.jspecify.annotations.NullMarked;
