/** What agents know and do, wherever they run. Internal: it may change in any release. */
@NullMarked
package io.mbikit.core.internal.agents;

import org.jspecify.annotations.NullMarked;
