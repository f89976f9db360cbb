/** Tables of numbers, as spreadsheets and scripts save them, and the sets that they stand for. */
@NullMarked
package dev.sharpness.io.internal.table;

import org.jspecify.annotations.NullMarked;
