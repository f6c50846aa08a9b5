/** Internal: reads and writes tables of truth and tracks. */
@NullMarked
package io.faintline.recordings.csv;

import org.jspecify.annotations.NullMarked;
