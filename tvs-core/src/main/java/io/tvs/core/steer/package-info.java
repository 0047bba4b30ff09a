/**
 * What is done with an answer once it stands: a panel of features for its model, and fits that test
 * it.
 */
@NullMarked
package io.tvs.core.steer;

import org.jspecify.annotations.NullMarked;
