/** The set algebra: norms, polytopes, curved bodies, regions, Minkowski operations and covers. */
@NullMarked
package dev.sharpness.sets;

import org.jspecify.annotations.NullMarked;
