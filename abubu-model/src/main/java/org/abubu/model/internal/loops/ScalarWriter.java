package org.abubu.model.internal.loops;

import java.util.Locale;
import org.abubu.model.internal.loops.LoopCode.Instruction;
import org.abubu.model.internal.loops.LoopCode.Kind;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes a loop that computes one cell at a time. */
final class ScalarWriter extends LoopWriter {
    private static final String MATH = "java/lang/Math";

    ScalarWriter(LoopCode code) {
        super(code, "ScalarLoop");
    }

    @Override
    Type value() {
        return number;
    }

    @Override
    void pushWidth() {
        out.visitInsn(Opcodes.ICONST_1);
    }

    @Override
    void spread(Runnable pushNumber) {
        pushNumber.run();
    }

    @Override
    void read(Runnable pushPlace) {
        pushPlace.run();
        out.visitInsn(number.getOpcode(Opcodes.IALOAD));
    }

    @Override
    void write(Runnable pushPlace, int value) {
        pushPlace.run();
        push(value);
        out.visitInsn(number.getOpcode(Opcodes.IASTORE));
    }

    @Override
    void compute(Instruction instruction) {
        int[] args = instruction.args;
        Kind kind = instruction.kind;
        if (args.length == 4) {
            choose(kind, args);
            return;
        }
        push(args);
        switch (kind) {
            case ADD -> out.visitInsn(number.getOpcode(Opcodes.IADD));
            case SUB -> out.visitInsn(number.getOpcode(Opcodes.ISUB));
            case MUL -> out.visitInsn(number.getOpcode(Opcodes.IMUL));
            case DIV -> out.visitInsn(number.getOpcode(Opcodes.IDIV));
            case NEG -> out.visitInsn(number.getOpcode(Opcodes.INEG));
            case FMA, ABS -> {
                String own = number.getDescriptor();
                call(MATH, kind.name().toLowerCase(Locale.ROOT), "(" + own.repeat(args.length) + ")" + own);
            }
            case SQRT -> {
                out.visitInsn(single ? Opcodes.F2D : Opcodes.NOP);
                call(MATH, "sqrt", "(D)D");
                out.visitInsn(single ? Opcodes.D2F : Opcodes.NOP);
            }
            default -> combineBits(kind, instruction.detail);
        }
    }

    private void choose(Kind kind, int[] args) {
        Label otherwise = new Label();
        Label end = new Label();
        push(args[0], args[1]);
        out.visitInsn(single ? Opcodes.FCMPG : Opcodes.DCMPG);
        out.visitJumpInsn(
                kind == Kind.IF_LESS ? Opcodes.IFGE : kind == Kind.IF_AT_MOST ? Opcodes.IFGT : Opcodes.IFNE, otherwise);
        push(args[2]);
        out.visitJumpInsn(Opcodes.GOTO, end);
        out.visitLabel(otherwise);
        push(args[3]);
        out.visitLabel(end);
    }

    private void combineBits(Kind kind, long operand) {
        String owner = single ? "java/lang/Float" : "java/lang/Double";
        call(owner, single ? "floatToRawIntBits" : "doubleToRawLongBits", Type.getMethodDescriptor(bits, number));
        if (kind == Kind.AND || kind == Kind.OR) {
            pushBits(operand);
            out.visitInsn(bits.getOpcode(kind == Kind.AND ? Opcodes.IAND : Opcodes.IOR));
        } else {
            out.visitLdcInsn((int) operand);
            out.visitInsn(bits.getOpcode(kind == Kind.LSHL ? Opcodes.ISHL : Opcodes.IUSHR));
        }
        call(owner, single ? "intBitsToFloat" : "longBitsToDouble", Type.getMethodDescriptor(number, bits));
    }

    private void call(String owner, String name, String descriptor) {
        out.visitMethodInsn(Opcodes.INVOKESTATIC, owner, name, descriptor, false);
    }
}
