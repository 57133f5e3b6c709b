/** The {@code mbi worker} command and the options that use workers. Not a Java interface. */
@NullMarked
package io.mbikit.cli.cluster;

import org.jspecify.annotations.NullMarked;
