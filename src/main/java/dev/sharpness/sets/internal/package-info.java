/** The algorithms behind the set algebra. Not API. */
@NullMarked
package dev.sharpness.sets.internal;

import org.jspecify.annotations.NullMarked;
