package org.abubu.model.internal.expr;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * The float64 evaluator: expressions flattened into instructions on registers. A register holds one value for each
 * lane, so that a grid pays for decoding an instruction once for many cells. Not thread-safe.
 */
public final class Tape {
    private final int lanes;
    private final List<Expr> inputs = new ArrayList<>();
    private final Expr[] nodes;
    /** For each instruction, the offsets of its result and of three arguments. */
    private final int[] operands;

    private final int[] outputs;
    private final double[] registers;

    public Tape(List<Expr> roots, int lanes) {
        this.lanes = lanes;
        List<Expr> order = Expr.order(roots, node -> !node.op().isInput());
        List<Expr> work = new ArrayList<>();
        List<Expr> numbers = new ArrayList<>();
        order.forEach(node -> (node.op().isInput() ? inputs : node.isNumber() ? numbers : work).add(node));
        Map<Expr, Integer> offsets = new HashMap<>();
        inputs.forEach(node -> offsets.put(node, offsets.size() * lanes));
        numbers.forEach(node -> offsets.put(node, offsets.size() * lanes));
        int fixed = offsets.size() * lanes;

        Map<Expr, Expr> lastReader = new HashMap<>();
        work.forEach(node -> node.args().forEach(arg -> lastReader.put(arg, node)));
        roots.forEach(lastReader::remove);
        nodes = work.toArray(Expr[]::new);
        operands = new int[4 * work.size()];
        Deque<Integer> free = new ArrayDeque<>();
        int end = fixed;
        for (int i = 0; i < nodes.length; i++) {
            Expr node = work.get(i);
            if (free.isEmpty()) {
                free.push(end);
                end += lanes;
            }
            operands[4 * i] = free.pop();
            offsets.put(node, operands[4 * i]);
            for (int k = 0; k < node.args().size(); k++) {
                int offset = Objects.requireNonNull(offsets.get(node.arg(k)));
                operands[4 * i + 1 + k] = offset;
                if (offset >= fixed && lastReader.remove(node.arg(k), node)) {
                    free.push(offset);
                }
            }
        }
        registers = new double[end];
        for (int i = 0; i < numbers.size(); i++) {
            fill(inputs.size() + i, numbers.get(i).value());
        }
        outputs = roots.stream()
                .mapToInt(root -> Objects.requireNonNull(offsets.get(root)))
                .toArray();
    }

    /** The names, draws and spatial terms that must be given before a run. Inputs keep their values. */
    public List<Expr> inputs() {
        return inputs;
    }

    public void fill(int input, double value) {
        Arrays.fill(registers, input * lanes, (input + 1) * lanes, value);
    }

    public void set(int input, int lane, double value) {
        registers[input * lanes + lane] = value;
    }

    public double get(int root, int lane) {
        return registers[outputs[root] + lane];
    }

    /** Gives each input a value, runs the tape, and returns the first root. */
    public double evaluate(ToDoubleFunction<Expr> input) {
        for (int i = 0; i < inputs.size(); i++) {
            fill(i, input.applyAsDouble(inputs.get(i)));
        }
        run();
        return get(0, 0);
    }

    public void run() {
        double[] r = registers;
        if (lanes == 1) {
            for (int i = 0; i < nodes.length; i++) {
                Op op = nodes[i].op();
                double a = r[operands[4 * i + 1]];
                double b = r[operands[4 * i + 2]];
                r[operands[4 * i]] = switch (op) {
                    case MUL -> a * b;
                    case ADD, ACCUMULATE -> a + b;
                    case SUB -> a - b;
                    case DIV -> a / b;
                    case NEG -> -a;
                    case EXP -> Math.exp(a);
                    default -> nodes[i].apply(a, b, r[operands[4 * i + 3]]);
                };
            }
            return;
        }
        for (int i = 0; i < nodes.length; i++) {
            runLanes(nodes[i], operands[4 * i], operands[4 * i + 1], operands[4 * i + 2], operands[4 * i + 3]);
        }
    }

    private void runLanes(Expr node, int to, int a, int b, int c) {
        Op op = node.op();
        double[] r = registers;
        switch (op) {
            case MUL -> {
                for (int k = 0; k < lanes; k++) {
                    r[to + k] = r[a + k] * r[b + k];
                }
            }
            case ADD, ACCUMULATE, SUB -> {
                double sign = op == Op.SUB ? -1 : 1;
                for (int k = 0; k < lanes; k++) {
                    r[to + k] = r[a + k] + sign * r[b + k];
                }
            }
            case DIV -> {
                for (int k = 0; k < lanes; k++) {
                    r[to + k] = r[a + k] / r[b + k];
                }
            }
            default -> {
                for (int k = 0; k < lanes; k++) {
                    r[to + k] = node.apply(r[a + k], r[b + k], r[c + k]);
                }
            }
        }
    }
}
