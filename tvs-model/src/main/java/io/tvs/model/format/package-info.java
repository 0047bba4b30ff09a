/** The members of model.json, and the migration of its earlier versions. */
@NullMarked
package io.tvs.model.format;

import org.jspecify.annotations.NullMarked;
