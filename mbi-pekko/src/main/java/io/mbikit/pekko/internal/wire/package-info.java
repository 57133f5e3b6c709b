/** The binary form of messages. Not a Java interface. */
@NullMarked
package io.mbikit.pekko.internal.wire;

import org.jspecify.annotations.NullMarked;
