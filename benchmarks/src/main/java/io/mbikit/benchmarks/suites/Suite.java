package io.mbikit.benchmarks.suites;

/** Benchmarks that answer one question. */
public interface Suite {
  /** Measures, and leaves the findings in the session. */
  void run(Session session);
}
