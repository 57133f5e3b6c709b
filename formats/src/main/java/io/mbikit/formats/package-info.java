/** Reads and writes LP, MPS, .dec and .sol files. Start at {@link io.mbikit.formats.ModelFiles}. */
@NullMarked
package io.mbikit.formats;

import org.jspecify.annotations.NullMarked;
