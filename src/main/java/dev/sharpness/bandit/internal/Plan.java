package dev.sharpness.bandit.internal;

/**
 * An action of G_t, with what the optimist hopes from it.
 *
 * @param action x
 * @param width w(x)
 * @param hoped the best response that the confidence set allows
 * @param value the reward of that response
 * @param gap how much more another action may promise: 0 if none does, up to the solver's
 *     tolerance, and infinite if nothing was proved
 */
public record Plan(double[] action, double width, double[] hoped, double value, double gap) {
  Plan withGap(double proved) {
    return new Plan(action, width, hoped, value, proved);
  }
}
