/** Internal: converts between the tracker's values and the records on Kafka. */
@NullMarked
package io.faintline.wire;

import org.jspecify.annotations.NullMarked;
