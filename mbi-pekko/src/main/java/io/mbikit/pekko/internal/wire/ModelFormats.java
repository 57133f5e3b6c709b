package io.mbikit.pekko.internal.wire;

import io.mbikit.api.spi.Program;
import io.mbikit.core.internal.agents.Block;
import io.mbikit.core.internal.agents.Wiring;

/** The formats of the bulky types. Change a layout's number along with its format. */
final class ModelFormats {
  static final Format DOUBLES =
      Format.of(double[].class, "doubles1", ModelFormats::putDoubles, ModelFormats::getDoubles);
  static final Format BLOCK =
      Format.of(Block.class, "block1", ModelFormats::putBlock, ModelFormats::getBlock);
  static final Format WIRING =
      Format.of(Wiring.class, "wiring1", ModelFormats::putWiring, ModelFormats::getWiring);

  private ModelFormats() {}

  private static void putDoubles(Sink sink, double[] values) {
    sink.putLong(values.length);
    for (double value : values) {
      sink.putDouble(value);
    }
  }

  private static double[] getDoubles(Source source) {
    double[] values = new double[source.getCount()];
    for (int i = 0; i < values.length; i++) {
      values[i] = source.getDouble();
    }
    return values;
  }

  private static void putBlock(Sink sink, Block block) {
    sink.putLong(block.agent());
    putProgram(sink, block.program());
    sink.putLong(block.links());
    for (int link = 0; link < block.links(); link++) {
      sink.putLong(block.coupling(link) - (link == 0 ? 0 : block.coupling(link - 1)));
    }
  }

  private static Block getBlock(Source source) {
    int agent = source.getInt();
    Program program = getProgram(source);
    int[] couplings = new int[source.getCount()];
    for (int link = 0; link < couplings.length; link++) {
      couplings[link] = source.getInt() + (link == 0 ? 0 : couplings[link - 1]);
    }
    return new Block(agent, program, couplings);
  }

  private static void putProgram(Sink sink, Program program) {
    sink.putDouble(program.constant());
    sink.putLong(program.variableCount());
    for (int i = 0; i < program.variableCount(); i++) {
      sink.putDouble(program.lower(i));
      sink.putDouble(program.upper(i));
      sink.putBoolean(program.isInteger(i));
      sink.putDouble(program.cost(i));
    }
    sink.putLong(program.quadraticCount());
    for (int k = 0; k < program.quadraticCount(); k++) {
      sink.putLong(program.quadraticFirst(k));
      sink.putLong(program.quadraticSecond(k));
      sink.putDouble(program.quadraticValue(k));
    }
    sink.putLong(program.rowCount());
    for (int row = 0; row < program.rowCount(); row++) {
      sink.putLong(program.rowEnd(row) - program.rowStart(row));
      for (int entry = program.rowStart(row); entry < program.rowEnd(row); entry++) {
        sink.putLong(program.column(entry));
        sink.putDouble(program.coefficient(entry));
      }
      sink.putDouble(program.rowLower(row));
      sink.putDouble(program.rowUpper(row));
      sink.putDouble(program.penalty(row));
    }
  }

  private static Program getProgram(Source source) {
    Program.Builder program = Program.builder().addConstant(source.getDouble());
    for (int left = source.getCount(); left > 0; left--) {
      int i = program.addVariable(source.getDouble(), source.getDouble(), source.getBoolean());
      program.addCost(i, source.getDouble());
    }
    for (int left = source.getCount(); left > 0; left--) {
      program.addQuadratic(source.getInt(), source.getInt(), source.getDouble());
    }
    for (int rows = source.getCount(); rows > 0; rows--) {
      for (int entries = source.getCount(); entries > 0; entries--) {
        int column = source.getInt();
        double coefficient = source.getDouble();
        if (coefficient == 0) {
          // The builder drops a zero, but keeps terms that cancel, which is how this one arose.
          program.addEntry(column, 1).addEntry(column, -1);
        } else {
          program.addEntry(column, coefficient);
        }
      }
      program.endRow(source.getDouble(), source.getDouble(), source.getDouble());
    }
    return program.build();
  }

  private static void putWiring(Sink sink, Wiring wiring) {
    sink.putLong(wiring.rows());
    sink.putLong(wiring.slots());
    for (int row = 0; row < wiring.rows(); row++) {
      sink.putLong(wiring.coupling(row) - (row == 0 ? 0 : wiring.coupling(row - 1)));
      sink.putLong(wiring.endSlot(row) - wiring.firstSlot(row));
      for (int slot = wiring.firstSlot(row); slot < wiring.endSlot(row); slot++) {
        sink.putLong(wiring.member(slot));
      }
    }
  }

  private static Wiring getWiring(Source source) {
    int[] couplings = new int[source.getCount()];
    int[] members = new int[source.getCount()];
    int[] firstSlots = new int[couplings.length + 1];
    for (int row = 0; row < couplings.length; row++) {
      couplings[row] = source.getInt() + (row == 0 ? 0 : couplings[row - 1]);
      firstSlots[row + 1] = firstSlots[row] + source.getCount();
      for (int slot = firstSlots[row]; slot < firstSlots[row + 1]; slot++) {
        members[slot] = source.getInt();
      }
    }
    return new Wiring(couplings, firstSlots, members);
  }
}
