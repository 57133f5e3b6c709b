package io.mbikit.traffic.control;

/** What a lane's light shows. */
public enum Signal {
  GREEN,
  AMBER,
  RED
}
