/**
 * Reports as one HTML file that works offline. Words and tables are written here; figures go into
 * the page as JSON, and the scripts among this package's resources draw them as SVG.
 */
@NullMarked
package dev.sharpness.report.html;

import org.jspecify.annotations.NullMarked;
