/** The inspect command: describes a recording and writes a profile for it. */
@NullMarked
package io.faintline.cli.inspect;

import org.jspecify.annotations.NullMarked;
