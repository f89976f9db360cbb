/** The calculator: maximum shrinkage, sharpness, K, Γ and the verdicts. */
@NullMarked
package dev.sharpness.analysis;

import org.jspecify.annotations.NullMarked;
