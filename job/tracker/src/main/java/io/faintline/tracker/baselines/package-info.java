/** Internal: the filters that PMBF-AC is compared with, other than PMBF-A. */
@NullMarked
package io.faintline.tracker.baselines;

import org.jspecify.annotations.NullMarked;
