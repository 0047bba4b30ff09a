/** AnnData, Cell Ranger and loom files. */
@NullMarked
package io.tvs.io.hdf5;

import org.jspecify.annotations.NullMarked;
