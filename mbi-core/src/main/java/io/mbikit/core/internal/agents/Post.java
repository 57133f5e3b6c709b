package io.mbikit.core.internal.agents;

import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;

/** Batches what one shard's agents tell their neighbours, as one {@link Mail} for each shard. */
final class Post {
  private static final int[] NOWHERE = {};

  private final Wiring wiring;
  private final boolean alone;

  /** For each row, the other shards that hold one of its members. */
  private final int[][] readers;

  private Map<Integer, Mail> outbox = new TreeMap<>();

  Post(Wiring wiring, Map<Integer, Integer> homes) {
    this.wiring = wiring;
    alone = homes.isEmpty();
    readers = new int[alone ? 0 : wiring.rows()][];
    var shards = new BitSet();
    for (int row = 0; row < readers.length; row++) {
      shards.clear();
      for (int slot = wiring.firstSlot(row); slot < wiring.endSlot(row); slot++) {
        Integer home = homes.get(wiring.member(slot));
        if (home != null) {
          shards.set(home);
        }
      }
      readers[row] = shards.isEmpty() ? NOWHERE : shards.stream().toArray();
    }
  }

  void sendShare(int row, int agent, double share) {
    for (int shard : alone ? NOWHERE : readers[row]) {
      mailFor(shard).shares().add(new Mail.Share(wiring.coupling(row), agent, share));
    }
  }

  void sendGain(Block sender, double gain) {
    if (alone) {
      return;
    }
    var shards = new BitSet();
    for (int link = 0; link < sender.links(); link++) {
      for (int shard : readers[wiring.row(sender.coupling(link))]) {
        shards.set(shard);
      }
    }
    shards.stream().forEach(s -> mailFor(s).gains().add(new Mail.Gain(sender.agent(), gain)));
  }

  Map<Integer, Mail> take() {
    Map<Integer, Mail> taken = outbox;
    outbox = new TreeMap<>();
    return taken;
  }

  private Mail mailFor(int shard) {
    return outbox.computeIfAbsent(shard, key -> Mail.blank());
  }
}
