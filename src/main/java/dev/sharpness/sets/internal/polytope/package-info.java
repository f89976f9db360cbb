/**
 * Exact polytope geometry: vertices, facets, hulls, redundancy, the largest ball and the worst
 * vertex. Not API.
 */
@NullMarked
package dev.sharpness.sets.internal.polytope;

import org.jspecify.annotations.NullMarked;
