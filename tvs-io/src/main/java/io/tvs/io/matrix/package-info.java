/** Dense and sparse matrices: their formats, and their storage on the heap or on disk. */
@NullMarked
package io.tvs.io.matrix;

import org.jspecify.annotations.NullMarked;
