/**
 * Convex sets: their exact normal forms, and the oracle of a body with its local frame. Not API.
 */
@NullMarked
package dev.sharpness.sets.internal.convex;

import org.jspecify.annotations.NullMarked;
