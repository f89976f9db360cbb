/**
 * The two descriptions of any polyhedron: inequalities and equalities; vertices, rays and lines.
 */
@NullMarked
package dev.sharpness.sets.internal.generators;

import org.jspecify.annotations.NullMarked;
