/** The exact boundary of a plane set made of polygons and discs. Not API. */
@NullMarked
package dev.sharpness.sets.internal.cover.planar;

import org.jspecify.annotations.NullMarked;
