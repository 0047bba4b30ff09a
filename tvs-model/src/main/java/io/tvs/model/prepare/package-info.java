/** What takes a row from the units of the input to the scale on which it is clustered. */
@NullMarked
package io.tvs.model.prepare;

import org.jspecify.annotations.NullMarked;
