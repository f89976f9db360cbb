package dev.sharpness.bandit;

/**
 * The regret that has built up by the end of one round.
 *
 * @param round the round, counted from 1
 * @param regret the regret of all rounds so far
 * @param regretAfterExploration the same without the rounds of pure exploration
 */
public record CurvePoint(long round, Estimate regret, Estimate regretAfterExploration) {}
