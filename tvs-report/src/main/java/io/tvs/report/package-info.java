/** The pages. Each record holds what its template, a resource of this package, shows. */
@NullMarked
package io.tvs.report;

import org.jspecify.annotations.NullMarked;
