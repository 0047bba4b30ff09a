/** Sparse clustering as a Spark ML stage, and as a job for spark-submit. */
@NullMarked
package io.tvs.spark;

import org.jspecify.annotations.NullMarked;
