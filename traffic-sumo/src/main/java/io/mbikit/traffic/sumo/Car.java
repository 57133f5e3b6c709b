package io.mbikit.traffic.sumo;

import java.util.List;

/** A vehicle in the simulation, as last observed. */
final class Car {
  /** Where a SUMO lane starts along a movement, which is an index into the junction's. */
  record Place(int movement, double start) {}

  final String id;
  final boolean automated;
  final double length;
  final double width;
  final List<String> route;

  /** The movements that use its lane: none elsewhere in the network, several after a merge. */
  List<Place> places = List.of();

  double lanePosition;
  double speed;

  /** The movement that it is on, or -1. */
  int movement = -1;

  double position;

  /** Whether it follows our commands, with SUMO's checks off. */
  boolean driven;

  Car(String id, boolean automated, double length, double width, List<String> route) {
    this.id = id;
    this.automated = automated;
    this.length = length;
    this.width = width;
    this.route = route;
  }

  void move(List<Place> places, double lanePosition, double speed) {
    this.places = places;
    this.lanePosition = lanePosition;
    this.speed = speed;
    if (places.isEmpty()) {
      movement = -1;
      return;
    }
    Place own = places.get(0);
    for (Place place : places) {
      if (place.movement() == movement) {
        own = place;
      }
    }
    movement = own.movement();
    position = own.start() + lanePosition;
  }

  /** Tells whether its route takes the movement, so that it needs no lane change. */
  boolean takes(Movement way) {
    for (int i = 1; i < route.size(); i++) {
      if (route.get(i - 1).equals(way.fromEdge()) && route.get(i).equals(way.toEdge())) {
        return true;
      }
    }
    return false;
  }
}
