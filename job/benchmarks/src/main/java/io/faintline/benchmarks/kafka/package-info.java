/** Measures the job's jar from Kafka to Kafka, on the processes of the local cluster. */
@NullMarked
package io.faintline.benchmarks.kafka;

import org.jspecify.annotations.NullMarked;
