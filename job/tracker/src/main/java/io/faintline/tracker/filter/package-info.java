/** Internal: the Poisson multi-Bernoulli filter, one class per step of the paper. */
@NullMarked
package io.faintline.tracker.filter;

import org.jspecify.annotations.NullMarked;
