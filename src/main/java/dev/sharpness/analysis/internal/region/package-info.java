/** The calculator for non-convex regions. Not API. */
@NullMarked
package dev.sharpness.analysis.internal.region;

import org.jspecify.annotations.NullMarked;
