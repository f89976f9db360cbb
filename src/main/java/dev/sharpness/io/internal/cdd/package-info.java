/** The .ine and .ext files of cddlib and lrs. */
@NullMarked
package dev.sharpness.io.internal.cdd;

import org.jspecify.annotations.NullMarked;
