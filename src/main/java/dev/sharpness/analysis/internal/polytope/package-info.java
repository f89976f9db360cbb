/** The calculator for polytopes. Not API. */
@NullMarked
package dev.sharpness.analysis.internal.polytope;

import org.jspecify.annotations.NullMarked;
