/**
 * What shrinking a set costs. {@link dev.sharpness.analysis.SharpnessAnalysis} answers one question
 * at a time, {@link dev.sharpness.analysis.Verdicts} decides whether a set is polytope-sharp, and
 * an {@link dev.sharpness.analysis.AnalysisPlan} asks several questions under one time limit.
 */
@NullMarked
package dev.sharpness.analysis;

import org.jspecify.annotations.NullMarked;
