/** What the calculator's engines share. Not API. */
@NullMarked
package dev.sharpness.analysis.internal;

import org.jspecify.annotations.NullMarked;
