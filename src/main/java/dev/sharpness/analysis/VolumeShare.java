package dev.sharpness.analysis;

import dev.sharpness.numeric.Enclosure;

/** The part of a set's volume, from 0 to 1, that is left when it is shrunk by Δ. */
public record VolumeShare(double delta, Enclosure share) {}
