/** Pekko nodes: how they meet, carry bytes and part. Not a Java interface. */
@NullMarked
package io.mbikit.pekko.internal.node;

import org.jspecify.annotations.NullMarked;
