/** Multi-agent mixed-integer quadratic programs, their results, and an independent check. */
@NullMarked
package io.mbikit.api;

import org.jspecify.annotations.NullMarked;
