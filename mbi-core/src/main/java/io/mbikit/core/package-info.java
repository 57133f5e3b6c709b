/** Maximum block improvement, the centralised solve, and their extension points. */
@NullMarked
package io.mbikit.core;

import org.jspecify.annotations.NullMarked;
