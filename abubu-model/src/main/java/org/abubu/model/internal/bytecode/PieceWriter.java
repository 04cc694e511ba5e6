package org.abubu.model.internal.bytecode;

import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.abubu.model.internal.bytecode.Routine.Piece;
import org.abubu.model.internal.expr.Entries;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes one method of a routine as a hidden class. Numbers lie in registers and not in the code, so a model with other
 * parameter values gives the same bytes, and reuses a class that HotSpot has already compiled.
 */
final class PieceWriter {
    private static final int MOST_KEPT = 512;
    private static final Map<ByteBuffer, Piece> KEPT = new LinkedHashMap<>(16, 0.75f, true);
    private static final String OP = Type.getInternalName(Op.class);
    private static final int REGISTERS = 1;

    private final HiddenClass<Piece> type = new HiddenClass<>(MethodHandles.lookup(), Piece.class, "RoutinePiece");
    private final MethodVisitor code = type.method("run", "([D)V");
    private final Map<Expr, Integer> locals = new HashMap<>();

    /** The register of each table's first entry. */
    private final Map<Entries, Integer> tables;

    private PieceWriter(Map<Entries, Integer> tables) {
        this.tables = tables;
    }

    /** Computes the nodes in order, and stores those that have a register. */
    static Piece computing(List<Expr> nodes, Map<Expr, Integer> registers, Map<Entries, Integer> tables) {
        PieceWriter writer = new PieceWriter(tables);
        nodes.forEach(node -> writer.compute(node, registers));
        return writer.finish();
    }

    private void compute(Expr node, Map<Expr, Integer> registers) {
        Op op = node.op();
        int instruction = switch (op) {
            case ADD, ACCUMULATE -> Opcodes.DADD;
            case SUB -> Opcodes.DSUB;
            case MUL -> Opcodes.DMUL;
            case DIV -> Opcodes.DDIV;
            case NEG -> Opcodes.DNEG;
            default -> Opcodes.NOP;
        };
        boolean intrinsic = op == Op.EXP || op == Op.LOG || op == Op.SQRT || op == Op.POW || op == Op.ABS;
        boolean general = instruction == Opcodes.NOP && !intrinsic && op != Op.ENTRY;
        if (general) {
            code.visitFieldInsn(Opcodes.GETSTATIC, OP, op.name(), "L" + OP + ";");
        }
        node.args().forEach(arg -> load(arg, registers));
        if (general) {
            for (int i = node.args().size(); i < 3; i++) {
                code.visitInsn(Opcodes.DCONST_0);
            }
            code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, OP, "apply", "(DDD)D", false);
        } else if (op == Op.ENTRY) {
            address(Objects.requireNonNull(tables.get(node.entries())));
            code.visitLdcInsn(node.entries().size());
            code.visitMethodInsn(Opcodes.INVOKESTATIC, Type.getInternalName(Entries.class), "at", "(D[DII)D", false);
        } else if (intrinsic) {
            String name = op.name().toLowerCase(Locale.ROOT);
            code.visitMethodInsn(Opcodes.INVOKESTATIC, "java/lang/Math", name, op == Op.POW ? "(DD)D" : "(D)D", false);
        } else {
            code.visitInsn(instruction);
        }
        int local = REGISTERS + 1 + 2 * locals.size();
        locals.put(node, local);
        code.visitVarInsn(Opcodes.DSTORE, local);
        Integer register = registers.get(node);
        if (register != null) {
            address(register);
            code.visitVarInsn(Opcodes.DLOAD, local);
            code.visitInsn(Opcodes.DASTORE);
        }
    }

    private void load(Expr node, Map<Expr, Integer> registers) {
        Integer local = locals.get(node);
        if (local != null) {
            code.visitVarInsn(Opcodes.DLOAD, local);
        } else {
            address(Objects.requireNonNull(registers.get(node)));
            code.visitInsn(Opcodes.DALOAD);
        }
    }

    private void address(int register) {
        code.visitVarInsn(Opcodes.ALOAD, REGISTERS);
        code.visitLdcInsn(register);
    }

    private Piece finish() {
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
        synchronized (KEPT) {
            Piece piece = KEPT.computeIfAbsent(ByteBuffer.wrap(type.bytes()), unused -> type.define());
            if (KEPT.size() > MOST_KEPT) {
                KEPT.remove(KEPT.keySet().iterator().next());
            }
            return piece;
        }
    }
}
