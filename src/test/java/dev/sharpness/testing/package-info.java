/** jqwik generators of sets, published as the test jar for property-testing safety code. */
package dev.sharpness.testing;
