/** Sets and problems, read from files and written to them. Start at {@link SetFiles}. */
@NullMarked
package dev.sharpness.io;

import org.jspecify.annotations.NullMarked;
