package dev.sharpness.sets.internal.cover;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;

/** A Euclidean ball that a point sees in full: the convex hull of the two lies in the set. */
public record Anchor(RationalVector center, Rational radius) {}
