package dev.sharpness.bandit.internal.forecast;

import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * A learner that can hold an action for a batch of rounds.
 *
 * @param nextAction gives the action to hold
 * @param observe takes the mean response to it, and the number of rounds
 * @param uncertainty gives w(x), the margin that an action needs now
 */
public record BatchLearner(
    Supplier<double[]> nextAction,
    ObjLongConsumer<double[]> observe,
    ToDoubleFunction<double[]> uncertainty) {}
