/**
 * Serves Flink's Prometheus metrics on loopback. It shares Flink's package because the reporter's
 * registry is visible only there.
 */
@NullMarked
package org.apache.flink.metrics.prometheus;

import org.jspecify.annotations.NullMarked;
