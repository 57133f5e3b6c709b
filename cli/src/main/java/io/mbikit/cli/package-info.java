/** The {@code mbi} command. Its options and output are the interface; its classes are not. */
@NullMarked
package io.mbikit.cli;

import org.jspecify.annotations.NullMarked;
