/** Internal: the faintline command, with the options and output files that its commands share. */
@NullMarked
package io.faintline.cli;

import org.jspecify.annotations.NullMarked;
