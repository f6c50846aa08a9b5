/** The view command: follows the job's topics and serves them as the live page. */
@NullMarked
package io.faintline.cli.view;

import org.jspecify.annotations.NullMarked;
