/**
 * Any set and its complement in disjunctive normal form, exactly: unions of pieces, each a
 * polyhedron within some curved convex bodies and outside others.
 */
@NullMarked
package dev.sharpness.sets.internal.region;

import org.jspecify.annotations.NullMarked;
