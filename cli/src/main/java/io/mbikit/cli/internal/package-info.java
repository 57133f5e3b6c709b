/** What the commands share: options, output, and a timed, interruptible solve. */
@NullMarked
package io.mbikit.cli.internal;

import org.jspecify.annotations.NullMarked;
