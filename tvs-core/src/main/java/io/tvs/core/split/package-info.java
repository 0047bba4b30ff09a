/** The default method: pilots propose, the best start is chosen, and the loop runs from it. */
@NullMarked
package io.tvs.core.split;

import org.jspecify.annotations.NullMarked;
