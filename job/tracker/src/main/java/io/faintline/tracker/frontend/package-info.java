/** Internal: brings a sensor's values to the unit Rayleigh noise that the filter assumes. */
@NullMarked
package io.faintline.tracker.frontend;

import org.jspecify.annotations.NullMarked;
