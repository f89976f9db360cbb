package dev.sharpness.bandit.internal.step;

import org.jspecify.annotations.Nullable;

/** Solves the optimistic step. It keeps scratch space, so each learner needs its own. */
public interface StepSolver {
  /** Returns the most promising action of G_t that was found, or null if none was. */
  @Nullable StepSolution solve(ConfidenceRegion confidence);
}
