/**
 * The values that all geometry shares: frames, boxes, rows, p-balls and their images, error sets.
 */
@NullMarked
package dev.sharpness.sets.internal.core;

import org.jspecify.annotations.NullMarked;
