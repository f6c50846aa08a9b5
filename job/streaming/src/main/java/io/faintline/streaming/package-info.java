/** Internal: the Flink job, from frames on Kafka to tracks and evaluations on Kafka. */
@NullMarked
package io.faintline.streaming;

import org.jspecify.annotations.NullMarked;
