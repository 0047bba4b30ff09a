/** Views that preprocessing and batch removal share. They are not part of the API. */
@NullMarked
package io.tvs.api.view;

import org.jspecify.annotations.NullMarked;
