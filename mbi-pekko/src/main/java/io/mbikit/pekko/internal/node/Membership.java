package io.mbikit.pekko.internal.node;

import java.time.Duration;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.cluster.Member;
import org.apache.pekko.cluster.MemberStatus;

/** One node's view of Pekko Cluster. */
final class Membership {
  /** A gap this long between two checks means that this process itself was held up. */
  private static final Duration STALL = Duration.ofSeconds(2);

  /** Time for a few heartbeats. */
  private static final Duration RECOVERY = Duration.ofSeconds(3);

  private final Cluster cluster;
  private Deadline nextCheckDue = Deadline.in(STALL);
  private Deadline recovered = Deadline.in(Duration.ZERO);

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

  /**
   * Tells whether this node's own failure detector has given up on another. A process that has just
   * been suspended or starved has heard nobody, so then it listens for a while before it says so.
   */
  boolean isSilent(Endpoint node) {
    if (nextCheckDue.passed()) {
      recovered = Deadline.in(RECOVERY);
    }
    nextCheckDue = Deadline.in(STALL);
    return recovered.passed() && !cluster.failureDetector().isAvailable(Systems.address(node));
  }

  /** Tells whether any node's failure detector has. */
  boolean isUnreachable(Endpoint node) {
    Address address = Systems.address(node);
    return cluster.state().getUnreachable().stream().anyMatch(m -> m.address().equals(address));
  }
}
