/** The choice of a start among the pilots' proposals, and of its number of parts. */
@NullMarked
package io.tvs.core.choose;

import org.jspecify.annotations.NullMarked;
