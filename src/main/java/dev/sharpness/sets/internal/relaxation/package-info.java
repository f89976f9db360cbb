/**
 * Proved upper bounds on distances in polytopes whose vertices are too many to list, by convex
 * relaxation and splitting. Not API.
 */
@NullMarked
package dev.sharpness.sets.internal.relaxation;

import org.jspecify.annotations.NullMarked;
