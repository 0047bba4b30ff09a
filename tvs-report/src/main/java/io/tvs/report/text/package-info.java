/** Numbers and findings as plain text, the same in the terminal and on a page. */
@NullMarked
package io.tvs.report.text;

import org.jspecify.annotations.NullMarked;
