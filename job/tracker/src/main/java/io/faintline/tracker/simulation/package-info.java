/** Internal: makes frames and their truth from a scenario and a seed. */
@NullMarked
package io.faintline.tracker.simulation;

import org.jspecify.annotations.NullMarked;
