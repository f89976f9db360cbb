package dev.sharpness.bandit.internal.certify;

/**
 * An action that is known to be safe, with what it may cost.
 *
 * @param action x
 * @param width w(x)
 * @param loss U − low(x), which the round's regret is not above
 * @param gap 0 if the step is all that the learner's proof assumes, else by how much it falls
 *     short; infinite if that is unknown, and NaN for a random action of G⁰
 */
public record Move(double[] action, double width, double loss, double gap) {}
