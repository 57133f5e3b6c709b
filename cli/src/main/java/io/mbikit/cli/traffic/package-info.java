/** The {@code mbi traffic} commands. Not a Java interface. */
@NullMarked
package io.mbikit.cli.traffic;

import org.jspecify.annotations.NullMarked;
