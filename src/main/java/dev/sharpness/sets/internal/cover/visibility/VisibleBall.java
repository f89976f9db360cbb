package dev.sharpness.sets.internal.cover.visibility;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;

/** A Euclidean ball that a point sees in full: the convex hull of the two lies in the set. */
public record VisibleBall(RationalVector center, Rational radius) {}
