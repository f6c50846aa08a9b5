/** The commands that work through Kafka: demo, replay, run, tail and record. */
@NullMarked
package io.faintline.cli.kafka;

import org.jspecify.annotations.NullMarked;
