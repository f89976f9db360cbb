/** Results as text, JSON and HTML. The JSON fields are API; the classes are not. */
@NullMarked
package dev.sharpness.report;

import org.jspecify.annotations.NullMarked;
