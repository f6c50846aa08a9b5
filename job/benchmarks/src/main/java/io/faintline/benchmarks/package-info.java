/** JMH benchmarks of the kernels and of whole frames, and the tracker's memory footprint. */
@NullMarked
package io.faintline.benchmarks;

import org.jspecify.annotations.NullMarked;
