/** The Monte Carlo comparison of the filters on the paper's scenarios. */
@NullMarked
package io.faintline.cli.study;

import org.jspecify.annotations.NullMarked;
