/** A safe bandit problem, the assumptions it must meet, and the bounds on its regret. */
@NullMarked
package dev.sharpness.regret;

import org.jspecify.annotations.NullMarked;
