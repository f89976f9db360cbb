/** The calculator for curved convex bodies. Not API. */
@NullMarked
package dev.sharpness.analysis.internal.convex;

import org.jspecify.annotations.NullMarked;
