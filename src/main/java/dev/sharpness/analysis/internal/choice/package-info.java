/** The choice among the engines for polytopes, convex bodies and regions. It lies above them. */
@NullMarked
package dev.sharpness.analysis.internal.choice;

import org.jspecify.annotations.NullMarked;
