/** Principal components, and maps onto few of them. */
@NullMarked
package io.tvs.numerics.support.components;

import org.jspecify.annotations.NullMarked;
