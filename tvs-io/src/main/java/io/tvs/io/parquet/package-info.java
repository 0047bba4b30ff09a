/** Parquet files and folders, decoded by the format's specification and read as tables. */
@NullMarked
package io.tvs.io.parquet;

import org.jspecify.annotations.NullMarked;
