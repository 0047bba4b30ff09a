/** What the API shares with the other modules of tvs alone: names, and the wording about them. */
@NullMarked
package io.tvs.api.internal;

import org.jspecify.annotations.NullMarked;
