/** The certificate, the certified learner's choice of an action, and the audit of a log. */
@NullMarked
package dev.sharpness.bandit.internal.certify;

import org.jspecify.annotations.NullMarked;
