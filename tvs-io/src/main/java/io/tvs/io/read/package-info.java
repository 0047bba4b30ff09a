/** From a path to a data set: the choice of reader, then metadata, subsets and missing values. */
@NullMarked
package io.tvs.io.read;

import org.jspecify.annotations.NullMarked;
