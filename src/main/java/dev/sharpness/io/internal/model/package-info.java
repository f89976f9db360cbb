/** Linear programs in the MPS and CPLEX LP formats. */
@NullMarked
package dev.sharpness.io.internal.model;

import org.jspecify.annotations.NullMarked;
