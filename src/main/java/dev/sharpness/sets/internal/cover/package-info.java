/** Covers by polytopes, and the points that none can cover. Not API. */
@NullMarked
package dev.sharpness.sets.internal.cover;

import org.jspecify.annotations.NullMarked;
