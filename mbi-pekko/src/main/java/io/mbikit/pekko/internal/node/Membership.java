package io.mbikit.pekko.internal.node;

import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.cluster.Member;
import org.apache.pekko.cluster.MemberStatus;

/** One node's view of Pekko Cluster. Thread-safe. */
final class Membership {
  private final Cluster cluster;

  Membership(ActorSystem<?> system) {
    cluster = Cluster.get(system);
  }

  void join(Endpoint node) {
    cluster.join(Systems.address(node));
  }

  void down(Endpoint node) {
    cluster.down(Systems.address(node));
  }

  boolean isMember(Endpoint node) {
    Address address = Systems.address(node);
    for (Member member : cluster.state().getMembers()) {
      if (member.address().equals(address) && !member.status().equals(MemberStatus.down())) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether this node's own failure detector has given up on another. */
  boolean isSilent(Endpoint node) {
    return !cluster.failureDetector().isAvailable(Systems.address(node));
  }

  /** Tells whether any node's failure detector has. */
  boolean isUnreachable(Endpoint node) {
    Address address = Systems.address(node);
    return cluster.state().getUnreachable().stream().anyMatch(m -> m.address().equals(address));
  }
}
