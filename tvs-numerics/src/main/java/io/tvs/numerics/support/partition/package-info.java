/** Ways to partition points, beside k-means: its seeding, Ward's method and Gram matrices. */
@NullMarked
package io.tvs.numerics.support.partition;

import org.jspecify.annotations.NullMarked;
