package io.mbikit.cli.internal;

import io.mbikit.api.Algorithm;

/** Where agents are solved, for as long as this stays open. */
public interface Placement extends AutoCloseable {
  /** On threads of this process. */
  Placement THREADS = mbi -> mbi;

  Algorithm place(Algorithm mbi);

  @Override
  default void close() {}
}
