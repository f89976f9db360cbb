/** The door to the geometry of a set: it is classified once, and keeps what is worked out. */
@NullMarked
package dev.sharpness.sets.internal;

import org.jspecify.annotations.NullMarked;
