# Writes a small model for the class archive. Eight agents in a chain each commit a unit in four
# periods, and `coupling` joins them by a knapsack, by ties or by a network of equalities.
BEGIN {
  agents = 8; periods = 4
  for (i = 0; i < agents; i++) for (k = 0; k < periods; k++) {
    on = "a" i "_on" k; made = "a" i "_made" k; flow = "a" i "_flow" k; inflow = "a" i "_in" k
    linear = linear " + " (12 + (3 * i + 5 * k) % 7) " " on " - 4 " made
    squares = squares " + " (1 + i % 3) / 4 " " made "^2"
    rows = rows " " made " - 20 " on " <= 0\n"
    binaries = binaries " " on
    load[k] = load[k] " + " (3 + (i + k) % 4) " " on
    if (k > 0) rows = rows " " on " + a" i "_on" (k - 1) " <= 1\n"
    last = "a" (i + agents - 1) % agents
    if (coupling == "tie" && i > 0) rows = rows " " on " - " last "_on" k " = 0\n"
    if (coupling == "network") {
      rows = rows " " made " + " inflow " - " flow " = 5\n " inflow " - " last "_flow" k " = 0\n"
    }
  }
  for (k = 0; coupling == "knapsack" && k < periods; k++) rows = rows load[k] " <= 10\n"
  print "Minimize\n cost:" linear " + [" squares " ] / 2\nSubject To\n" rows "Binary\n" binaries "\nEnd"
}
