/** Runs a real single-node Kafka broker on loopback, inside this process or as one of its own. */
@NullMarked
package io.faintline.broker;

import org.jspecify.annotations.NullMarked;
