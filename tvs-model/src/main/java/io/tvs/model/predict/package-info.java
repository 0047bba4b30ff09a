/** The labelling of rows, each by its own values. */
@NullMarked
package io.tvs.model.predict;

import org.jspecify.annotations.NullMarked;
