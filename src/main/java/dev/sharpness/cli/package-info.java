/** The command line. Its commands, flags and exit codes are API; its classes are not. */
@NullMarked
package dev.sharpness.cli;

import org.jspecify.annotations.NullMarked;
