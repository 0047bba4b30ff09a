/** The default method: a search over many pilots, rounds of tests, and a final SDP. */
@NullMarked
package io.tvs.core.auto;

import org.jspecify.annotations.NullMarked;
