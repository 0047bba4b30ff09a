/** What the API shares with the core alone: the matching of features by name, and wording. */
@NullMarked
package io.tvs.api.internal;

import org.jspecify.annotations.NullMarked;
