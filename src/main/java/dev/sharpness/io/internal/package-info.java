/** What all file formats share: codecs, sources, limits, numbers and safe writing. */
@NullMarked
package dev.sharpness.io.internal;

import org.jspecify.annotations.NullMarked;
