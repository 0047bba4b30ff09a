/** From a path to a data set: the choice of reader, then metadata, subsets and gaps. */
@NullMarked
package io.tvs.io.read;

import org.jspecify.annotations.NullMarked;
