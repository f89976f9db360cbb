/** Any set and its complement, taken apart exactly into pieces. */
@NullMarked
package dev.sharpness.sets.internal.region;

import org.jspecify.annotations.NullMarked;
