/** Internal: reads and writes files of frames, a frame at a time. */
@NullMarked
package io.faintline.recordings;

import org.jspecify.annotations.NullMarked;
