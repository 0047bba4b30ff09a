/** The three operations on rows that one machine cannot hold, as passes over their blocks. */
@NullMarked
package io.tvs.core.store;

import org.jspecify.annotations.NullMarked;
