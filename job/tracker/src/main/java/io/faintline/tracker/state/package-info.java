/** Internal: the byte encoding of what a sensor remembers between frames. */
@NullMarked
package io.faintline.tracker.state;

import org.jspecify.annotations.NullMarked;
