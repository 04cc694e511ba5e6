package org.abubu.model.internal.loops;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.abubu.model.internal.loops.LoopCode.Instruction;
import org.abubu.model.internal.loops.LoopCode.Kind;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes a loop that calls the Vector API. Only generated code names that API, so the library runs without it. */
final class VectorWriter extends LoopWriter {
    private static final Type CLASS = Type.getType(Class.class);
    private static final Type VECTOR = named("Vector");
    private static final Type SPECIES = named("VectorSpecies");
    private static final Type MASK = named("VectorMask");

    private final Type numbers = named(single ? "FloatVector" : "DoubleVector");
    private final Type words = named(single ? "IntVector" : "LongVector");
    private final Type array = Type.getType("[" + number.getDescriptor());

    /** By comparison and its two values, the local variable that holds its mask. */
    private final Map<List<Object>, Integer> masks = new HashMap<>();

    /** By the type that the API declares, the static field that holds the class of this processor's vectors. */
    private final Map<Type, String> exact = Map.of(numbers, "NUMBERS", words, "WORDS");

    VectorWriter(LoopCode code) {
        super(code, "VectorLoop");
        type.constants(
                CLASS,
                Map.of("NUMBERS", start -> pushClass(start, numbers), "WORDS", start -> pushClass(start, words)));
    }

    private static void pushClass(MethodVisitor code, Type vector) {
        pushSpecies(code, vector);
        code.visitMethodInsn(
                Opcodes.INVOKEINTERFACE,
                SPECIES.getInternalName(),
                "vectorType",
                Type.getMethodDescriptor(CLASS),
                true);
    }

    private static Type named(String name) {
        return Type.getObjectType("jdk/incubator/vector/" + name);
    }

    @Override
    Type value() {
        return numbers;
    }

    private static void pushSpecies(MethodVisitor code, Type vector) {
        code.visitFieldInsn(Opcodes.GETSTATIC, vector.getInternalName(), "SPECIES_PREFERRED", SPECIES.getDescriptor());
    }

    @Override
    void pushWidth() {
        pushSpecies(out, numbers);
        out.visitMethodInsn(Opcodes.INVOKEINTERFACE, SPECIES.getInternalName(), "length", "()I", true);
    }

    @Override
    void spread(Runnable pushNumber) {
        pushSpecies(out, numbers);
        pushNumber.run();
        call(Opcodes.INVOKESTATIC, numbers, "broadcast", numbers, SPECIES, number);
    }

    @Override
    void read(Runnable pushPlace) {
        pushSpecies(out, numbers);
        pushPlace.run();
        call(Opcodes.INVOKESTATIC, numbers, "fromArray", numbers, SPECIES, array, Type.INT_TYPE);
    }

    @Override
    void write(Runnable pushPlace, int value) {
        push(value);
        pushPlace.run();
        call(Opcodes.INVOKEVIRTUAL, numbers, "intoArray", Type.VOID_TYPE, array, Type.INT_TYPE);
    }

    @Override
    void compute(Instruction instruction) {
        int[] args = instruction.args;
        Kind kind = instruction.kind;
        switch (kind) {
            case NEG, ABS, SQRT -> {
                push(args[0]);
                call(Opcodes.INVOKEVIRTUAL, numbers, "lanewise", numbers, operator(kind.name(), "Unary"));
            }
            case ADD, SUB, MUL, DIV -> {
                push(args[0]);
                operator(kind.name(), kind == Kind.ADD || kind == Kind.MUL ? "Associative" : "Binary");
                push(args[1]);
                call(Opcodes.INVOKEVIRTUAL, numbers, "lanewise", numbers, named("VectorOperators$Binary"), VECTOR);
            }
            case FMA -> {
                push(args[0]);
                Type ternary = operator("FMA", "Ternary");
                push(args[1], args[2]);
                call(Opcodes.INVOKEVIRTUAL, numbers, "lanewise", numbers, ternary, VECTOR, VECTOR);
            }
            case IF_LESS, IF_AT_MOST, IF_EQUAL -> {
                int mask = masks.computeIfAbsent(List.of(kind, args[0], args[1]), unused -> compare(kind, args));
                push(args[3], args[2]);
                out.visitVarInsn(Opcodes.ALOAD, mask);
                call(Opcodes.INVOKEVIRTUAL, numbers, "blend", numbers, VECTOR, MASK);
            }
            default -> combineBits(kind, args[0], instruction.detail);
        }
    }

    private int compare(Kind kind, int[] args) {
        push(args[0]);
        Type comparison = operator(kind == Kind.IF_LESS ? "LT" : kind == Kind.IF_AT_MOST ? "LE" : "EQ", "Comparison");
        push(args[1]);
        call(Opcodes.INVOKEVIRTUAL, numbers, "compare", MASK, comparison, VECTOR);
        return keep(MASK);
    }

    private void combineBits(Kind kind, int value, long operand) {
        push(value);
        call(Opcodes.INVOKEVIRTUAL, numbers, single ? "reinterpretAsInts" : "reinterpretAsLongs", words);
        operator(kind.name(), kind == Kind.AND || kind == Kind.OR ? "Associative" : "Binary");
        pushBits(operand);
        call(Opcodes.INVOKEVIRTUAL, words, "lanewise", words, named("VectorOperators$Binary"), bits);
        call(Opcodes.INVOKEVIRTUAL, words, single ? "reinterpretAsFloats" : "reinterpretAsDoubles", numbers);
    }

    /** Pushes a constant of VectorOperators, and returns its type. */
    private Type operator(String name, String family) {
        Type type = named("VectorOperators$" + family);
        out.visitFieldInsn(Opcodes.GETSTATIC, named("VectorOperators").getInternalName(), name, type.getDescriptor());
        return type;
    }

    private void call(int how, Type owner, String name, Type result, Type... args) {
        out.visitMethodInsn(how, owner.getInternalName(), name, Type.getMethodDescriptor(result, args), false);
        if (exact.containsKey(result)) {
            // Java 17 keeps a vector in a register only if it knows its class, which it cannot learn from so few calls.
            out.visitFieldInsn(Opcodes.GETSTATIC, type.path, exact.get(result), CLASS.getDescriptor());
            out.visitInsn(Opcodes.SWAP);
            out.visitMethodInsn(
                    Opcodes.INVOKEVIRTUAL,
                    CLASS.getInternalName(),
                    "cast",
                    "(Ljava/lang/Object;)Ljava/lang/Object;",
                    false);
            out.visitTypeInsn(Opcodes.CHECKCAST, result.getInternalName());
        }
    }
}
