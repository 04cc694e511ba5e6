package org.abubu.model.internal.shader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.abubu.Channel;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Fusing;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Singularities;
import org.abubu.model.internal.expr.Tuning;
import org.abubu.model.internal.loops.BlockProgram;
import org.abubu.model.internal.loops.Leaf;
import org.abubu.model.internal.loops.Reals;
import org.abubu.testing.GpuTest;

/**
 * Random trees of every operation go through simplification, tuning and the driver. They must agree with the plain tree
 * in float64, within the rounding errors that can be carried up the tree.
 */
class RandomExpressionsTest {
    private static final int POINTS = 64;
    private static final List<String> NAMES = List.of("a", "b");
    private static final List<String> OUTPUTS = List.of("p", "q", "r", "s");
    /** The range is fixed, so that a function added at the end of Op does not change the seeded trees. */
    private static final List<Op> ANY = EnumSet.range(Op.NUMBER, Op.ACCUMULATE).stream()
            .filter(op -> op.arity() > 0 && !op.isInput())
            .toList();

    private static final List<Op> COMMON = List.of(Op.ADD, Op.SUB, Op.MUL, Op.DIV, Op.EXP, Op.NEG);

    @Property(tries = 120, seed = "20190321", shrinking = ShrinkingMode.OFF)
    void shadersAgreeWithFloat64(@ForAll long seed) {
        Random random = new Random(seed);
        List<Expr> trees = OUTPUTS.stream().map(name -> tree(random, 4)).toList();
        float[] points = new float[2 * POINTS];
        for (int i = 0; i < points.length; i++) {
            points[i] = i < 16 ? random.nextInt(7) - 3 : 6 * random.nextFloat() - 3;
        }
        Algebra algebra = new Algebra();
        List<Expr> roots = Singularities.remove(algebra, algebra.rewrite(trees, algebra::copy));
        Map<String, Expr> stage = new LinkedHashMap<>();
        OUTPUTS.forEach(name -> stage.put(name, roots.get(stage.size())));
        Storage storage = new Storage(false);
        storage.add("given", List.of(NAMES));
        storage.add("found", List.of(OUTPUTS));
        Grid grid = Grid.of(POINTS);
        PassCode pass = PassPlanner.plan(algebra, stage, storage, grid, PassPlanner.DeviceLimits.PORTABLE)
                .get(0);
        String text = FragmentShader.text(pass);
        try (Gpu gpu = GpuTest.sharedGpu().scope()) {
            Float32Texture found = Float32Texture.create(gpu, grid);
            Solver solver = Solver.builder(gpu, Shader.of("random", text))
                    .target("next_found0", found)
                    .build();
            pass.sources.forEach(stored -> solver.set(
                    stored.name(), Float32Texture.create(gpu, grid, 2).write(points)));
            solver.render();
            List<Channel> channels = List.of(Channel.R, Channel.G, Channel.B, Channel.A);
            for (int root = 0; root < trees.size(); root++) {
                float[] values = found.field(channels.get(root)).read();
                for (int i = 0; i < POINTS; i++) {
                    double[] exact = evaluate(trees.get(root), points[2 * i], points[2 * i + 1]);
                    if (exact[1] < 0.01 * (1 + Math.abs(exact[0]))) {
                        assertThat((double) values[i])
                                .as("output %d at (%s, %s) of%n%s", root, points[2 * i], points[2 * i + 1], text)
                                .isCloseTo(exact[0], within(exact[1]));
                    }
                }
            }
        }
    }

    @Property(tries = 400, seed = "20190321", shrinking = ShrinkingMode.OFF)
    void loopsAgreeWithFloat64InBothPrecisions(@ForAll long seed, @ForAll Reals reals, @ForAll boolean wide) {
        Random random = new Random(seed);
        List<Expr> trees = OUTPUTS.stream().map(name -> tree(random, 4)).toList();
        Algebra algebra = new Algebra();
        List<Expr> roots = Fusing.apply(
                algebra, Tuning.apply(algebra, Singularities.remove(algebra, algebra.rewrite(trees, algebra::copy))));
        Map<Integer, Expr> targets = new LinkedHashMap<>();
        roots.forEach(root -> targets.put(targets.size(), root)); // The first two overwrite a and b.
        List<Double> numbers = new ArrayList<>();
        BlockProgram program = new BlockProgram(
                reals,
                targets,
                node -> {
                    numbers.add(node.value());
                    int array = NAMES.indexOf(node.name());
                    return array >= 0 ? new Leaf.Stored(array, 0) : new Leaf.Shared(numbers.size() - 1);
                },
                wide);
        Object[] cells =
                Stream.generate(() -> reals.array(POINTS)).limit(trees.size()).toArray();
        float[] points = new float[2 * POINTS];
        for (int i = 0; i < points.length; i++) {
            points[i] = i < 16 ? random.nextInt(7) - 3 : 6 * random.nextFloat() - 3;
            Reals.set(cells[i % 2], i / 2, points[i]);
        }
        Object[] blocks =
                Stream.generate(() -> reals.array(POINTS)).limit(program.blocks).toArray();
        program.run(
                cells, blocks, numbers.stream().mapToDouble(Double::doubleValue).toArray(), 0, POINTS);

        double finer = reals == Reals.SINGLE ? 1 : 1e-7;
        for (int root = 0; root < trees.size(); root++) {
            for (int i = 0; i < POINTS; i++) {
                double[] exact = evaluate(trees.get(root), points[2 * i], points[2 * i + 1]);
                if (exact[1] < 0.01 * (1 + Math.abs(exact[0]))) {
                    assertThat(Reals.get(cells[root], i))
                            .as("output %d at (%s, %s)", root, points[2 * i], points[2 * i + 1])
                            .isCloseTo(exact[0], within(finer * exact[1]));
                }
            }
        }
    }

    @Property(tries = 1, seed = "1")
    void mostRandomValuesAreWellEnoughConditionedToCount(@ForAll long seed) {
        Random random = new Random(seed);
        int counted = 0;
        for (int i = 0; i < 1000; i++) {
            double[] exact = evaluate(tree(random, 4), 6 * random.nextDouble() - 3, 6 * random.nextDouble() - 3);
            counted += exact[1] < 1e-3 * (1 + Math.abs(exact[0])) ? 1 : 0;
        }
        assertThat(counted).isGreaterThan(600);
    }

    private static Expr tree(Random random, int depth) {
        if (depth == 0 || random.nextInt(8) == 0) {
            return switch (random.nextInt(5)) {
                case 0 -> Expr.number(random.nextInt(7) - 3);
                case 1 -> Expr.number(4 * random.nextDouble() - 2);
                default -> Expr.name(NAMES.get(random.nextInt(2)));
            };
        }
        List<Op> ops = random.nextBoolean() ? ANY : COMMON;
        Op op = ops.get(random.nextInt(ops.size()));
        List<Expr> args = new ArrayList<>();
        while (args.size() < op.arity()) {
            args.add(tree(random, depth - 1));
        }
        return Expr.of(op, args);
    }

    /** Returns the value and a bound on its error in float32, which is NaN where the value means nothing. */
    private static double[] evaluate(Expr node, double a, double b) {
        if (node.args().isEmpty()) {
            double value = node.isNumber() ? node.value() : node.name().equals("a") ? a : b;
            return new double[] {value, node.isNumber() && value != Math.rint(value) ? 1e-7 * Math.abs(value) : 0};
        }
        double[][] args = new double[3][2];
        for (int k = 0; k < node.args().size(); k++) {
            args[k] = evaluate(node.arg(k), a, b);
        }
        Op op = node.op();
        double value = op.apply(args[0][0], args[1][0], args[2][0]);
        double carried = 0;
        for (int corner = 0; corner < 27; corner++) {
            int[] side = {corner % 3 - 1, corner / 3 % 3 - 1, corner / 9 - 1};
            double[] moved = new double[3];
            Arrays.setAll(moved, k -> args[k][0] + side[k] * args[k][1]);
            carried = Math.max(carried, Math.abs(op.apply(moved[0], moved[1], moved[2]) - value));
        }
        boolean vague = Arrays.stream(args).anyMatch(arg -> !(arg[1] < 0.01 * (1 + Math.abs(arg[0]))));
        boolean tie = op.isComparison()
                ? Math.abs(args[0][0] - args[1][0]) < args[0][1] + args[1][1]
                : (op.isTruth() || op == Op.IF) && Arrays.stream(args).anyMatch(arg -> Math.abs(arg[0]) < arg[1]);
        double size = Math.abs(value);
        if (vague || tie || !(size < 1e6) || (size > 0 && size < 1e-20)) {
            return new double[] {value, Double.NaN};
        }
        double largest = Math.max(Math.abs(args[0][0]), Math.abs(args[1][0]));
        double own = op.isTruth()
                ? 0
                : switch (op) {
                    case ADD, SUB, MUL, DIV, NEG, ABS, MIN, MAX, IF, ACCUMULATE, SQRT -> 3e-7 * size;
                    case FLOOR, CEIL, SIGN -> 0;
                    case BESSELI -> 2e-6 * Math.exp(Math.abs(args[1][0]));
                    case TAN -> 2e-6 * (1 + size * size) * (1 + largest);
                    default -> 3e-6 * (1 + size) * (1 + largest / 4);
                };
        return new double[] {value, 1.5 * carried + own};
    }
}
