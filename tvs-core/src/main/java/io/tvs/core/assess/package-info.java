/** How far an answer can be believed: structure, gaps, confidence and the certificate. */
@NullMarked
package io.tvs.core.assess;

import org.jspecify.annotations.NullMarked;
