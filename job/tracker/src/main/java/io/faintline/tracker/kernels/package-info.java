/** Internal: the hot loops, as vector code and a scalar twin that gives the same bits. */
@NullMarked
package io.faintline.tracker.kernels;

import org.jspecify.annotations.NullMarked;
