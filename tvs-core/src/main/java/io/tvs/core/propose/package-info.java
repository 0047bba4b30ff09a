/** Pilots, which propose the partitions from which the loop may start. */
@NullMarked
package io.tvs.core.propose;

import org.jspecify.annotations.NullMarked;
