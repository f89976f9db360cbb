/** JSON and YAML, the nested set grammar, and constraints written as formulas. */
@NullMarked
package dev.sharpness.io.internal.document;

import org.jspecify.annotations.NullMarked;
