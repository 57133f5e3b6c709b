package io.mbikit.pekko.internal.node;

import io.mbikit.pekko.internal.wire.Codec;
import org.apache.pekko.serialization.SerializerWithStringManifest;

/** Pekko's way to the {@link Greeting}s. All other messages are byte arrays when they reach it. */
public final class GreetingSerializer extends SerializerWithStringManifest {
  private static final int IDENTIFIER = 0x4d4249;
  private static final Codec<Greeting> CODEC = new Codec<>(Greeting.class);

  @Override
  public int identifier() {
    return IDENTIFIER;
  }

  @Override
  public String manifest(Object greeting) {
    return "1";
  }

  @Override
  public byte[] toBinary(Object greeting) {
    return CODEC.encode((Greeting) greeting);
  }

  @Override
  public Object fromBinary(byte[] bytes, String manifest) {
    return CODEC.decode(bytes);
  }
}
