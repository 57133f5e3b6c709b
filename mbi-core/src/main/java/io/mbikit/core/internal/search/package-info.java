/** What the caller of a solve decides between rounds. Internal: it may change in any release. */
@NullMarked
package io.mbikit.core.internal.search;

import org.jspecify.annotations.NullMarked;
