package org.abubu.model.internal.loops;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The body of one loop, as instructions whose results IEEE 754 fixes to the last bit. A value is the number of the
 * instruction that gives it. Arrays and the model's numbers are named through {@link #bindings}, so that loops of one
 * shape share a class.
 */
final class LoopCode {
    /** What an instruction does. */
    enum Kind {
        /** A number in the code. The detail has its bits as a double. */
        LITERAL,
        /** The binding's entry of the constants. */
        CONSTANT,
        /** The binding's array of the grid, at the present cell plus the detail. */
        READ_CELL,
        READ_BLOCK,
        WRITE_CELL,
        WRITE_BLOCK,
        ADD,
        SUB,
        MUL,
        DIV,
        FMA,
        NEG,
        ABS,
        SQRT,
        /** The third argument if the first is less than the second, and else the fourth. */
        IF_LESS,
        IF_AT_MOST,
        IF_EQUAL,
        /** This kind and the next three combine the bits of a number with the detail. */
        AND,
        OR,
        LSHL,
        LSHR
    }

    /** One step of the body. */
    static final class Instruction {
        final Kind kind;
        final int binding;
        final long detail;
        final int[] args;

        private Instruction(Kind kind, int binding, long detail, int[] args) {
            this.kind = kind;
            this.binding = binding;
            this.detail = detail;
            this.args = args;
        }

        boolean isInvariant() {
            return kind == Kind.LITERAL || kind == Kind.CONSTANT;
        }
    }

    final Reals reals;
    final List<Instruction> instructions = new ArrayList<>();

    /** For each binding, the number of the array or the constant that it stands for in this use of the loop. */
    final List<Integer> bindings = new ArrayList<>();

    private final Map<Long, Integer> bound = new HashMap<>();
    private final Map<LongBuffer, Integer> known = new HashMap<>();
    private final boolean fused = Processor.fusesMultiplyAdd();

    LoopCode(Reals reals) {
        this.reals = reals;
    }

    int literal(double value) {
        return emit(Kind.LITERAL, 0, Double.doubleToLongBits(reals.round(value)));
    }

    int constant(int number) {
        return emit(Kind.CONSTANT, bind(0, number), 0);
    }

    int readCell(int array, int displacement) {
        return emit(Kind.READ_CELL, bind(1, array), displacement);
    }

    int readBlock(int block) {
        return emit(Kind.READ_BLOCK, bind(2, block), 0);
    }

    void writeCell(int array, int value) {
        emit(Kind.WRITE_CELL, bind(1, array), 0, value);
    }

    void writeBlock(int block, int value) {
        emit(Kind.WRITE_BLOCK, bind(2, block), 0, value);
    }

    private int bind(int table, int number) {
        Integer earlier = bound.putIfAbsent(3L * number + table, bindings.size());
        if (earlier == null) {
            bindings.add(number);
        }
        return earlier == null ? bindings.size() - 1 : earlier;
    }

    int apply(Kind kind, int... args) {
        return emit(kind, 0, 0, args);
    }

    int add(int a, int b) {
        return apply(Kind.ADD, a, b);
    }

    int sub(int a, int b) {
        return apply(Kind.SUB, a, b);
    }

    int mul(int a, int b) {
        return apply(Kind.MUL, a, b);
    }

    int div(int a, int b) {
        return apply(Kind.DIV, a, b);
    }

    /** Returns a b + c, rounded once where the processor can do that. */
    int fma(int a, int b, int c) {
        return fused ? apply(Kind.FMA, a, b, c) : add(mul(a, b), c);
    }

    int neg(int a) {
        return apply(Kind.NEG, a);
    }

    int abs(int a) {
        return apply(Kind.ABS, a);
    }

    int ifLess(int a, int b, int then, int otherwise) {
        return apply(Kind.IF_LESS, a, b, then, otherwise);
    }

    int ifEqual(int a, int b, int then, int otherwise) {
        return apply(Kind.IF_EQUAL, a, b, then, otherwise);
    }

    int bits(Kind kind, int value, long operand) {
        return emit(kind, 0, operand, value);
    }

    int emit(Kind kind, int binding, long detail, int... args) {
        Instruction instruction = new Instruction(kind, binding, detail, args);
        Integer earlier = known.putIfAbsent(shapeOf(List.of(instruction)), instructions.size());
        if (earlier == null) {
            instructions.add(instruction);
        }
        return earlier == null ? instructions.size() - 1 : earlier;
    }

    /** Returns a key that is equal for loops that can share a class. */
    LongBuffer shape() {
        return shapeOf(instructions);
    }

    @SuppressWarnings("EnumOrdinal") // A key never leaves the process.
    private LongBuffer shapeOf(List<Instruction> some) {
        LongBuffer shape = LongBuffer.allocate(1 + 6 * some.size()).put(reals.bytes);
        for (Instruction each : some) {
            shape.put(each.kind.ordinal() + 32L * each.binding).put(each.detail);
            for (int arg : each.args) {
                shape.put(arg);
            }
        }
        return shape.flip();
    }
}
