/** Sets that need not be convex: their convex pieces, and the depth of their points. */
@NullMarked
package dev.sharpness.sets.internal.region;

import org.jspecify.annotations.NullMarked;
