/** A sketch's principal components under several weightings, and their neighbour graphs. */
@NullMarked
package io.tvs.core.embedding;

import org.jspecify.annotations.NullMarked;
