/** Reward tests, which give each feature a p-value against a partition. */
@NullMarked
package io.tvs.core.paper.reward;

import org.jspecify.annotations.NullMarked;
