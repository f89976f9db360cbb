/**
 * The search for K, the largest condition number among a polytope's bases, and the rule for which
 * bases count. Not API.
 */
@NullMarked
package dev.sharpness.sets.internal.condition;

import org.jspecify.annotations.NullMarked;
