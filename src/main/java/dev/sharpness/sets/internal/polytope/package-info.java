/** Exact polytope geometry: vertices, facets, hulls and redundancy. Not API. */
@NullMarked
package dev.sharpness.sets.internal.polytope;

import org.jspecify.annotations.NullMarked;
