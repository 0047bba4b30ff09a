/** The versions that results record. */
@NullMarked
package io.tvs.core.version;

import org.jspecify.annotations.NullMarked;
