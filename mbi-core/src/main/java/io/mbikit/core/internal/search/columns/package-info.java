/** Column generation: the agents' plans are pooled, priced and combined by the coordinator. */
@NullMarked
package io.mbikit.core.internal.search.columns;

import org.jspecify.annotations.NullMarked;
