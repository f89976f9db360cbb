/**
 * The engine for non-convex sets. Sharp(Δ), its slope and the diameter are enclosed by spatial
 * branch and bound, between an outer approximation of D_Δ ({@code ShrunkSet}) and convex subsets of
 * it ({@code InnerConvexSet}). Not API.
 */
@NullMarked
package dev.sharpness.analysis.internal.region;

import org.jspecify.annotations.NullMarked;
