package io.mbikit.pekko.internal.node;

/** Hears what happens in a cluster, from several threads, none of which it may keep waiting. */
public interface Recipient {
  void receive(int from, byte[] bytes);

  /** Tells that a node is gone for good. It may be told more than once. */
  void lose(int node);
}
