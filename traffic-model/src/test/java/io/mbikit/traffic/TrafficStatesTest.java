package io.mbikit.traffic;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mbikit.api.ModelException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrafficStatesTest {
  private static final String SMALL =
      """
      {"version": 1,
       "parameters": {"headway": 1.5, "formulation": "paper"},
       "intersection": {
        "lanes": [{"name": "a", "stopLine": 150}, {"name": "b", "stopLine": 150}],
        "conflicts": [{"first": {"lane": "a", "entry": 155, "exit": 160},
                       "second": {"lane": "b", "entry": 155, "exit": 160}}]},
       "lights": [{"lane": "b", "green": false, "sinceSwitch": 20},
                  {"lane": "a", "green": true, "sinceSwitch": 20}],
       "vehicles": [
        {"id": "Zoë", "lane": "a", "automated": true, "position": 100, "speed": 12},
        {"id": "h", "lane": "b", "automated": false, "position": 90, "speed": 3, "length": 4}]}
      """;

  @TempDir Path folder;

  @Test
  void readsTheSameStateInAnyEncoding() throws IOException {
    TrafficState expected =
        Junction.state(
            Junction.PAPER.withHeadway(1.5),
            Junction.GREEN,
            Junction.RED,
            Vehicle.automated("Zoë", 0, 100, 12),
            Vehicle.human("h", 1, 90, 3).withLength(4));
    for (byte[] bytes :
        List.of(
            SMALL.getBytes(UTF_8),
            ("\uFEFF" + SMALL.replace("\n", "\r\n").strip()).getBytes(UTF_8),
            SMALL.getBytes(UTF_16),
            SMALL.getBytes(Charset.forName("windows-1252")))) {
      assertThat(TrafficStates.read(Files.write(folder.resolve("s.json"), bytes)))
          .isEqualTo(expected);
    }
  }

  @Test
  void aWrittenStateReadsBackEqual() {
    TrafficState state =
        TrafficStates.random(30, 5)
            .withParameters(Junction.SAFE.withLightsOnly(true).withStep(1 / 3.0));
    TrafficStates.write(state, folder.resolve("s.json"));
    assertThat(TrafficStates.read(folder.resolve("s.json"))).isEqualTo(state);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          "version": 1    | "version": 2            | 1  | version 2 is not known
          "version": 1    | "verzion": 1            | 1  | lacks the key 'version'
          "headway"       | "headwey"               | 2  | unknown key 'headwey'
          1.5             | -1                      | 2  | 'headway'
          "paper"         | "printed"               | 2  | 'formulation' must be
          "name": "b"     | "name": "a"             | 4  | Duplicate lane name 'a'
          "a", "entry": 155 | "a", "entry": 149     | 5  | before its stop line
          "b", "green"    | "a", "green"            | 8  | has a second light
          "green": true   | "green": 1              | 8  | 'green' must be true or false
          "speed": 12     | "speed": "12"           | 10 | 'speed' must be a number
          "speed": 12     | "speed": NaN            | 10 | not valid JSON
          "speed": 12     | "speed": 1e999          | 10 | speed must be from 0 to 100
          "speed": 12     | "speed": 12, "speed": 1 | 10 | 'speed' is given twice
          "speed": 12     | "length": 12            | 10 | lacks the key 'speed'
          "length"        | "width"                 | 11 | unknown key 'width'
          "id": "h"       | "id": "Zoë"             | 11 | 'Zoë' is given twice
          "h", "lane": "b" | "h", "lane": "c"       | 11 | there is no lane 'c'
          4}]}            | 4}                      | 12 | cut short
          4}]}            | 4}]} {}                 | 11 | text after the end
          """)
  void refusesAFaultWithItsFileAndLine(String good, String bad, int line, String cause)
      throws IOException {
    Path file = Files.writeString(folder.resolve("s.json"), SMALL.replace(good, bad));
    assertThatThrownBy(() -> TrafficStates.read(file))
        .isInstanceOf(ModelException.class)
        .hasMessageStartingWith(file + ":" + line + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void refusesEndlessNesting() throws IOException {
    Path file = Files.writeString(folder.resolve("s.json"), "[".repeat(100_000));
    assertThatThrownBy(() -> TrafficStates.read(file))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("nesting depth");
  }

  @Test
  void generatedStatesHaveTheAskedSizeAndKeepTheirDistances() {
    for (int agents : new int[] {8, 10, 30, 60, 128}) {
      for (int seed = 0; seed < 30; seed++) {
        TrafficState state = TrafficStates.random(agents, seed);
        assertThat(state).isEqualTo(TrafficStates.random(agents, seed));
        List<Vehicle> vehicles = state.vehicles();
        assertThat(vehicles.stream().filter(Vehicle::isAutomated)).hasSize(agents - 8);
        assertThat(vehicles).hasSizeGreaterThanOrEqualTo(agents - 6);
        for (int i = 1; i < vehicles.size(); i++) {
          Vehicle follower = vehicles.get(i);
          if (follower.lane() == vehicles.get(i - 1).lane()) {
            assertThat(vehicles.get(i - 1).position() - follower.position())
                .isGreaterThan(follower.speed() + 5.98);
          }
        }
      }
    }
    assertThatThrownBy(() -> TrafficStates.random(7, 1)).hasMessageContaining("8 to 128");
  }

  @Test
  void theStandardJunctionHasEightLanesThatEachCrossFour() {
    Intersection junction = Intersection.standard();
    assertThat(junction.conflicts()).hasSize(16);
    int[] crossings = new int[junction.lanes().size()];
    for (Conflict conflict : junction.conflicts()) {
      crossings[conflict.first().lane()]++;
      crossings[conflict.second().lane()]++;
      assertThat(conflict.first().lane() / 2).as("arm").isNotEqualTo(conflict.second().lane() / 2);
      assertThat(conflict.first().exit() - conflict.first().entry()).isBetween(5.2, 10.0);
    }
    assertThat(crossings).hasSize(8).containsOnly(4);
  }
}
