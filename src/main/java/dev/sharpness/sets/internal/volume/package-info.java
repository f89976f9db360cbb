/** Volumes, between rational bounds, which no dimension makes overflow. */
@NullMarked
package dev.sharpness.sets.internal.volume;

import org.jspecify.annotations.NullMarked;
