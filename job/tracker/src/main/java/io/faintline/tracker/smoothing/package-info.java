/** Internal: turns a filter's components into tracks with stable ids, live and with delay. */
@NullMarked
package io.faintline.tracker.smoothing;

import org.jspecify.annotations.NullMarked;
