/** How far an answer can be believed: gaps, confidence, the number of clusters, and strangers. */
@NullMarked
package io.tvs.core.verdict;

import org.jspecify.annotations.NullMarked;
