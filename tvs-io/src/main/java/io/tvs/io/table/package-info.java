/** Tables of every format: one set of rules for their headers, rows and columns. */
@NullMarked
package io.tvs.io.table;

import org.jspecify.annotations.NullMarked;
