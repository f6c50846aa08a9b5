/** The supported API of the tracker: frames go into a {@code SensorTracker} and tracks come out. */
@NullMarked
package io.faintline.tracker;

import org.jspecify.annotations.NullMarked;
