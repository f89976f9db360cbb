/** Conversions to and from Apache Commons Geometry. */
@NullMarked
package dev.sharpness.sets.internal.commons;

import org.jspecify.annotations.NullMarked;
