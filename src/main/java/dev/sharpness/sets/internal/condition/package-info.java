/** The search for K, the largest condition number among a polytope's bases. Not API. */
@NullMarked
package dev.sharpness.sets.internal.condition;

import org.jspecify.annotations.NullMarked;
