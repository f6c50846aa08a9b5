/** The paper's equations as printed, with its particle counts: what speed is measured against. */
@NullMarked
package io.faintline.benchmarks.plain;

import org.jspecify.annotations.NullMarked;
