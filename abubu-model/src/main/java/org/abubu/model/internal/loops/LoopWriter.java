package org.abubu.model.internal.loops;

import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.abubu.model.internal.bytecode.HiddenClass;
import org.abubu.model.internal.loops.LoopCode.Instruction;
import org.abubu.model.internal.loops.LoopCode.Kind;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes the frame of a {@link Loop}. A subclass writes the arithmetic, for one cell or for one vector of cells. */
abstract class LoopWriter {
    // The local variables: the arguments of Loop.run, and the two counters.
    private static final int CELLS = 1;
    private static final int BLOCKS = 2;
    private static final int CONSTANTS = 3;
    private static final int BINDINGS = 4;
    private static final int AT = 5;
    private static final int COUNT = 6;
    private static final int COUNTER = 7;

    final MethodVisitor out;
    final boolean single;
    final Type number;
    final Type bits;

    final HiddenClass<Loop> type;
    private final List<Instruction> instructions;
    private final int[] locals;
    private final Map<Integer, Integer> arrays = new HashMap<>();
    private int nextLocal = COUNTER + 1;

    LoopWriter(LoopCode code, String name) {
        type = new HiddenClass<>(MethodHandles.lookup(), Loop.class, name);
        out = type.method("run", "([Ljava/lang/Object;[Ljava/lang/Object;[D[III)V");
        single = code.reals == Reals.SINGLE;
        number = single ? Type.FLOAT_TYPE : Type.DOUBLE_TYPE;
        bits = single ? Type.INT_TYPE : Type.LONG_TYPE;
        instructions = code.instructions;
        locals = new int[instructions.size()];
    }

    /** The type of a value. */
    abstract Type value();

    /** Pushes the number of cells that one pass of the loop computes. */
    abstract void pushWidth();

    /** Pushes a value with one number in all its cells. {@code pushNumber} pushes that number. */
    abstract void spread(Runnable pushNumber);

    /** {@code pushPlace} pushes an array and an index. */
    abstract void read(Runnable pushPlace);

    abstract void write(Runnable pushPlace, int value);

    /** Pushes the result of an instruction that only computes. */
    abstract void compute(Instruction instruction);

    final Loop finish() {
        Label top = new Label();
        Label end = new Label();
        out.visitVarInsn(Opcodes.ILOAD, COUNT);
        out.visitJumpInsn(Opcodes.IFLE, end);
        for (int i = 0; i < locals.length; i++) {
            prepare(i, instructions.get(i));
        }
        out.visitInsn(Opcodes.ICONST_0);
        out.visitVarInsn(Opcodes.ISTORE, COUNTER);
        out.visitLabel(top);
        for (int i = 0; i < locals.length; i++) {
            body(i, instructions.get(i));
        }
        out.visitVarInsn(Opcodes.ILOAD, COUNTER);
        pushWidth();
        out.visitInsn(Opcodes.IADD);
        out.visitInsn(Opcodes.DUP);
        out.visitVarInsn(Opcodes.ISTORE, COUNTER);
        out.visitVarInsn(Opcodes.ILOAD, COUNT);
        out.visitJumpInsn(Opcodes.IF_ICMPLT, top);
        out.visitLabel(end);
        out.visitInsn(Opcodes.RETURN);
        out.visitMaxs(0, 0);
        return type.define();
    }

    /** Fetches an instruction's number or array before the loop, since HotSpot cannot tell that they stay the same. */
    private void prepare(int index, Instruction each) {
        if (each.isInvariant()) {
            spread(() -> {
                if (each.kind == Kind.LITERAL) {
                    out.visitLdcInsn(Double.longBitsToDouble(each.detail));
                } else {
                    entry(CONSTANTS, each.binding, Opcodes.DALOAD);
                }
                if (single) {
                    out.visitInsn(Opcodes.D2F);
                }
            });
            locals[index] = keep(value());
        } else if ((isRead(each) || isWrite(each)) && !arrays.containsKey(each.binding)) {
            Type array = Type.getType("[" + number.getDescriptor());
            entry(isOnGrid(each) ? CELLS : BLOCKS, each.binding, Opcodes.AALOAD);
            out.visitTypeInsn(Opcodes.CHECKCAST, array.getDescriptor());
            arrays.put(each.binding, keep(array));
        }
    }

    private void entry(int table, int binding, int load) {
        out.visitVarInsn(Opcodes.ALOAD, table);
        out.visitVarInsn(Opcodes.ALOAD, BINDINGS);
        out.visitLdcInsn(binding);
        out.visitInsn(Opcodes.IALOAD);
        out.visitInsn(load);
    }

    private void body(int index, Instruction each) {
        if (isWrite(each)) {
            write(() -> pushPlace(each), each.args[0]);
        } else if (isRead(each)) {
            read(() -> pushPlace(each));
            locals[index] = keep(value());
        } else if (!each.isInvariant()) {
            compute(each);
            locals[index] = keep(value());
        }
    }

    private void pushPlace(Instruction each) {
        out.visitVarInsn(Opcodes.ALOAD, arrays.getOrDefault(each.binding, -1));
        out.visitVarInsn(Opcodes.ILOAD, COUNTER);
        if (isOnGrid(each)) {
            out.visitVarInsn(Opcodes.ILOAD, AT);
            out.visitInsn(Opcodes.IADD);
            out.visitLdcInsn((int) each.detail);
            out.visitInsn(Opcodes.IADD);
        }
    }

    private static boolean isRead(Instruction each) {
        return each.kind == Kind.READ_CELL || each.kind == Kind.READ_BLOCK;
    }

    private static boolean isWrite(Instruction each) {
        return each.kind == Kind.WRITE_CELL || each.kind == Kind.WRITE_BLOCK;
    }

    private static boolean isOnGrid(Instruction each) {
        return each.kind == Kind.READ_CELL || each.kind == Kind.WRITE_CELL;
    }

    /** Moves the top of the stack into a new local variable, and returns that. */
    final int keep(Type kept) {
        int local = nextLocal;
        nextLocal += kept.getSize();
        out.visitVarInsn(kept.getOpcode(Opcodes.ISTORE), local);
        return local;
    }

    final void push(int... values) {
        for (int each : values) {
            out.visitVarInsn(value().getOpcode(Opcodes.ILOAD), locals[each]);
        }
    }

    final void pushBits(long value) {
        if (single) {
            out.visitLdcInsn((int) value);
        } else {
            out.visitLdcInsn(value);
        }
    }
}
