/**
 * Models of the noise around the clusters. Each lists the features worth testing, and weighs them.
 */
@NullMarked
package io.tvs.core.noise;

import org.jspecify.annotations.NullMarked;
