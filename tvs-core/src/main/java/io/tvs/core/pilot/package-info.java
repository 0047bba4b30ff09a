/** Pilots, which propose the partitions that the loop may start from. */
@NullMarked
package io.tvs.core.pilot;

import org.jspecify.annotations.NullMarked;
