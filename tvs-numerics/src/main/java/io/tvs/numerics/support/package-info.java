/**
 * What the project's own modules share. It is not exported to others, and may change in any
 * release.
 */
@NullMarked
package io.tvs.numerics.support;

import org.jspecify.annotations.NullMarked;
