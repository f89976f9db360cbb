/**
 * Turns sets into intervals, rings and solids. This is for the eye: it works in floating point, to
 * well below a pixel, and no reported number comes from it.
 */
@NullMarked
package dev.sharpness.report.html.geometry;

import org.jspecify.annotations.NullMarked;
