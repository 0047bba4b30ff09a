/** Bytes, lines and cells, and the settings and limits that every reader shares. */
@NullMarked
package io.tvs.io.source;

import org.jspecify.annotations.NullMarked;
