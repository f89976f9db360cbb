/** What all file formats share: sources, limits, numbers, names and safe writing. */
@NullMarked
package dev.sharpness.io.internal;

import org.jspecify.annotations.NullMarked;
