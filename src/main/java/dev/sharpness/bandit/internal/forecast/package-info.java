/** The two estimates behind a forecast: the price of the margin, and runs in batches. */
@NullMarked
package dev.sharpness.bandit.internal.forecast;

import org.jspecify.annotations.NullMarked;
