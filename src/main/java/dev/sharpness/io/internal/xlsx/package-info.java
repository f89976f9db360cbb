/** Excel workbooks. */
@NullMarked
package dev.sharpness.io.internal.xlsx;

import org.jspecify.annotations.NullMarked;
