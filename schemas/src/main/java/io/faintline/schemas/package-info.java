/** The records on Faintline's topics, and how a Kafka client writes and reads them. */
@NullMarked
package io.faintline.schemas;

import org.jspecify.annotations.NullMarked;
