/** Drives the local cluster from Java, for tests and benchmarks. */
@NullMarked
package io.faintline.local;

import org.jspecify.annotations.NullMarked;
