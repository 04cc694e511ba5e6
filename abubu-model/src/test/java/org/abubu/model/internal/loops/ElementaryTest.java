package org.abubu.model.internal.loops;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The loops' functions against fdlibm, which StrictMath holds, at numbers of every size. */
class ElementaryTest {
    private static final double[] SPECIAL = {
        0.0,
        -0.0,
        1,
        -1,
        2,
        -2,
        0.5,
        -0.5,
        3,
        1e-40,
        -1e-40,
        1e-310,
        88.72,
        88.73,
        89.4,
        -86.9,
        -87.4,
        -104,
        709.78,
        709.79,
        710.4,
        -708,
        -746,
        Math.PI,
        Math.PI / 2,
        8388607.5,
        -8388607.5,
        0x1p52 - 0.5,
        Float.MAX_VALUE,
        Double.MAX_VALUE,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY,
        Double.NaN
    };

    /** The function, the most units in the last place by which it may differ, and the reference. */
    static List<Arguments> functions() {
        List<Arguments> all = new ArrayList<>();
        for (Reals reals : Reals.values()) {
            Map.<Op, DoubleBinaryOperator>of(
                            Op.EXP, (a, b) -> StrictMath.exp(a),
                            Op.LOG, (a, b) -> StrictMath.log(a),
                            Op.SQRT, (a, b) -> StrictMath.sqrt(a))
                    .forEach((op, exact) -> all.add(Arguments.of(op, reals, 1.5, exact)));
            Map.<Op, DoubleBinaryOperator>of(
                            Op.EXPM1, (a, b) -> StrictMath.expm1(a),
                            Op.BERNOULLI, (a, b) -> a == 0 ? 1 : a / StrictMath.expm1(a),
                            Op.LOG10, (a, b) -> StrictMath.log10(a),
                            Op.TANH, (a, b) -> StrictMath.tanh(a),
                            Op.SINH, (a, b) -> StrictMath.sinh(a),
                            Op.COSH, (a, b) -> StrictMath.cosh(a),
                            Op.SIN, (a, b) -> StrictMath.sin(a),
                            Op.COS, (a, b) -> StrictMath.cos(a),
                            Op.TAN, (a, b) -> StrictMath.tan(a),
                            Op.POW, StrictMath::pow)
                    .forEach((op, exact) -> all.add(Arguments.of(op, reals, 4, exact)));
            for (Op op : List.of(
                    Op.FLOOR, Op.CEIL, Op.SIGN, Op.MIN, Op.MAX, Op.LT, Op.LE, Op.GT, Op.GE, Op.EQ, Op.NE, Op.AND, Op.OR,
                    Op.NOT)) {
                all.add(Arguments.of(op, reals, 0, (DoubleBinaryOperator) (a, b) -> op.apply(a, b, 0)));
            }
        }
        return all;
    }

    /** Every pair of special numbers, and then random bits, numbers of middling size, and numbers near 1 in turn. */
    private static Object[] arguments(Reals reals, int count) {
        Random random = new Random(1980);
        Object[] arrays = {reals.array(count), reals.array(count), reals.array(count)};
        for (int i = 0; i < count; i++) {
            double anyBits = reals == Reals.SINGLE
                    ? Float.intBitsToFloat(random.nextInt())
                    : Double.longBitsToDouble(random.nextLong());
            double middling = Math.scalb(2 * random.nextDouble() - 1, random.nextInt(44) - 12);
            double nearOne = 1 + Math.scalb(2 * random.nextDouble() - 1, -random.nextInt(30));
            boolean special = i < SPECIAL.length * SPECIAL.length;
            Reals.set(
                    arrays[0],
                    i,
                    special ? SPECIAL[i % SPECIAL.length] : i % 4 == 0 ? anyBits : i % 4 == 1 ? nearOne : middling);
            Reals.set(arrays[1], i, special ? SPECIAL[i / SPECIAL.length] : 40 * random.nextDouble() - 20);
        }
        return arrays;
    }

    private static Expr call(Op op) {
        return Expr.of(
                op, List.of(Expr.name("a"), Expr.name("b"), Expr.name("a")).subList(0, op.arity()));
    }

    private static Leaf leaf(Expr node) {
        return node.name().equals(BlockProgram.DITHER)
                ? new Leaf.Shared(0)
                : new Leaf.Stored(node.name().equals("a") ? 0 : 1, 0);
    }

    private static Object[] blocks(Reals reals, int number, int count) {
        Object[] blocks = new Object[number];
        Arrays.setAll(blocks, block -> reals.array(count));
        return blocks;
    }

    @ParameterizedTest(name = "{0} in {1}")
    @MethodSource("functions")
    void aFunctionIsAccurateOverItsWholeRange(Op op, Reals reals, double allowed, DoubleBinaryOperator reference) {
        int count = allowed == 0 ? 4096 : Integer.getInteger("abubu.samples", 65_536);
        Object[] cells = arguments(reals, count);
        BlockProgram program = new BlockProgram(reals, Map.of(2, call(op)), ElementaryTest::leaf, false);
        program.run(cells, blocks(reals, program.blocks, count), new double[1], 0, count);

        double worst = 0;
        for (int i = 0; i < count; i++) {
            double a = Reals.get(cells[0], i);
            double b = Reals.get(cells[1], i);
            double exact = reference.applyAsDouble(a, b);
            double found = Reals.get(cells[2], i);
            double ulp = reals == Reals.SINGLE ? Math.ulp((float) exact) : Math.ulp(exact);
            // Results within a factor of 1000 of the least normal number may come out as 0.
            boolean vanished = found == 0 && Math.abs(exact) < (op == Op.BERNOULLI ? 1000 : 2) * reals.leastNormal();
            boolean same = found == reals.round(exact) || (Double.isNaN(found) && Double.isNaN(exact));
            double error = same || vanished ? 0 : Math.abs(found - exact) / ulp;
            if (!(error <= worst)) {
                assertThat(error)
                        .as("ulps between %s and %s, at (%s, %s)", found, exact, a, b)
                        .isLessThanOrEqualTo(allowed);
                worst = error;
            }
        }
        if (Boolean.getBoolean("abubu.errors")) {
            System.out.printf("%s in %s: %.2f ulps%n", op, reals, worst);
        }
    }

    @ParameterizedTest
    @EnumSource(Reals.class)
    void theScalarTheSplitAndTheVectorFormGiveTheSameBits(Reals reals) {
        int count = 2048;
        for (Op op : Op.values()) {
            if (Operations.isComplete(op) || Operations.isPartial(op)) {
                LoopChain chain = new LoopChain(reals, Map.of(2, call(op)), ElementaryTest::leaf);
                LoopCode code = chain.loops.values().iterator().next();
                int[] bindings =
                        code.bindings.stream().mapToInt(Integer::intValue).toArray();
                SplitLoop split = new SplitLoop(code, chain.blocks, loop -> {});
                List<double[]> results = new ArrayList<>();
                for (Loop form : List.<Loop>of(
                        new ScalarWriter(code).finish(),
                        new VectorWriter(code).finish(),
                        (cells, blocks, constants, unused, at, length) ->
                                split.run(cells, blocks, constants, at, length))) {
                    Object[] cells = arguments(reals, count);
                    Object[] blocks = blocks(reals, split.blocks, count);
                    form.run(cells, blocks, new double[] {3e-8}, bindings, 0, count);
                    results.add(new double[count]);
                    Reals.read(
                            Operations.isPartial(op) || Operations.isLong(op) ? blocks[0] : cells[2],
                            0,
                            count,
                            results.get(results.size() - 1),
                            0);
                }
                assertThat(Arrays.stream(results.get(0)).distinct().count()).isGreaterThan(1);
                assertThat(Arrays.mismatch(results.get(1), results.get(0)))
                        .as("vector %s", op)
                        .isEqualTo(-1);
                assertThat(Arrays.mismatch(results.get(2), results.get(0)))
                        .as("split %s", op)
                        .isEqualTo(-1);
            }
        }
    }
}
