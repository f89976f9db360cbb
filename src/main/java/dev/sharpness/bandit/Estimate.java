package dev.sharpness.bandit;

/**
 * A mean over trials with its 95% Student interval. A single trial gives infinite ends.
 *
 * @param mean the mean
 * @param lower the interval's lower end
 * @param upper the interval's upper end
 */
public record Estimate(double mean, double lower, double upper) {}
