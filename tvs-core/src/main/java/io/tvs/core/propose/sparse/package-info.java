/** The search for clusters that show in only a few features, and its test against shuffled data. */
@NullMarked
package io.tvs.core.propose.sparse;

import org.jspecify.annotations.NullMarked;
