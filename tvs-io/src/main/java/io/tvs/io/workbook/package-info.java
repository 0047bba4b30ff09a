/** Excel workbooks. */
@NullMarked
package io.tvs.io.workbook;

import org.jspecify.annotations.NullMarked;
