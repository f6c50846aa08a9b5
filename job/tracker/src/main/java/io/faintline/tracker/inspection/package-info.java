/** Internal: describes a recording and proposes a sensor profile for it. */
@NullMarked
package io.faintline.tracker.inspection;

import org.jspecify.annotations.NullMarked;
