/** What a solver back end implements, and how algorithms find and open one. */
@NullMarked
package io.mbikit.api.spi;

import org.jspecify.annotations.NullMarked;
