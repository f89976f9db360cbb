/** The registry of file formats. */
@NullMarked
package dev.sharpness.io.internal.codecs;

import org.jspecify.annotations.NullMarked;
