/** The evidence for a partition, the search that climbs it, and the null that checks it. */
@NullMarked
package io.tvs.core.search;

import org.jspecify.annotations.NullMarked;
