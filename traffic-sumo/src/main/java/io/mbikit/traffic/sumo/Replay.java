package io.mbikit.traffic.sumo;

import io.mbikit.traffic.sumo.Movement.Point;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The data of a run's report. */
final class Replay {
  /** How far beyond the control zone a road is drawn, in metres. */
  private static final double SURROUNDINGS = 30;

  private Replay() {}

  static Map<String, Object> of(Stage stage, Recording recording, Summary summary, Path folder)
      throws IOException {
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("summary", summary.fields());
    data.put("step", stage.parameters().step());
    data.put("steps", recording.steps);
    data.put("laneWidth", stage.scenario().get(Setting.LANE_WIDTH));
    data.put("controlled", stage.junction().controlled().size());
    double exit = stage.scenario().get(Setting.EXIT);
    data.put("lanes", stage.junction().movements().stream().map(m -> lane(m, exit)).toList());
    List<Object> tracks = new ArrayList<>();
    for (Recording.Track track : recording.tracks) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("id", track.car.id);
      fields.put("automated", track.car.automated);
      fields.put("length", track.car.length);
      fields.put("width", track.car.width);
      fields.put("lane", track.movement);
      fields.put("first", track.firstStep);
      fields.put("decimetres", track.decimetres.toArray());
      tracks.add(fields);
    }
    data.put("tracks", tracks);
    data.put("lights", recording.changes.stream().map(c -> List.of(c.step(), c.lights())).toList());
    data.put("micros", recording.micros.toArray());
    data.put("fallbacks", recording.fallbacks.toArray());
    data.put(
        "collisions",
        Measures.collisions(folder).stream()
            .map(c -> List.of(c.number("time"), c.text("collider"), c.text("victim")))
            .toList());
    return data;
  }

  /** Returns a movement with a point of its centre line for each metre. */
  private static Map<String, Object> lane(Movement movement, double exit) {
    double start = Math.ceil(Math.max(movement.start(), -SURROUNDINGS));
    double end = Math.min(movement.end(), movement.stopLine() + exit + SURROUNDINGS);
    List<Object> points = new ArrayList<>();
    for (int metre = 0; start + metre <= end; metre++) {
      Point point = movement.at(start + metre);
      points.add(List.of(Math.rint(100 * point.x()) / 100, Math.rint(100 * point.y()) / 100));
    }
    Map<String, Object> lane = new LinkedHashMap<>();
    lane.put("name", movement.name());
    lane.put("to", movement.toEdge());
    lane.put("start", start);
    lane.put("stopLine", movement.stopLine());
    lane.put("junctionEnd", movement.junctionEnd());
    lane.put("points", points);
    return lane;
  }
}
