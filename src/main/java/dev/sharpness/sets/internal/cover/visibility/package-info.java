/** Balls that the points of a set see in full, and the simplices that join the two. */
@NullMarked
package dev.sharpness.sets.internal.cover.visibility;

import org.jspecify.annotations.NullMarked;
