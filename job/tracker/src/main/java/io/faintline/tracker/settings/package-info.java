/** Internal: the names, defaults and ranges of a sensor profile's keys. */
@NullMarked
package io.faintline.tracker.settings;

import org.jspecify.annotations.NullMarked;
