package org.abubu.model.internal.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.junit.jupiter.api.Test;

class VoltageTableTest {
    private final Algebra algebra = new Algebra();
    private final Expr v = algebra.name("V");

    private Expr exp(double slope) {
        return algebra.make(Op.EXP, algebra.mul(1 / slope, v));
    }

    private Expr step(double slope) {
        return algebra.div(algebra.number(1), algebra.add(algebra.number(1), exp(slope)));
    }

    private Expr jump(Op comparison, double at) {
        return algebra.make(Op.IF, algebra.make(comparison, v, algebra.number(at)), exp(20), exp(-30));
    }

    @Test
    void aTableFollowsItsFormulasAtJumpsAndBeyondItsRange() {
        List<Expr> formulas = List.of(step(-4), exp(7), jump(Op.LT, -40), jump(Op.LE, -40), jump(Op.LT, 12.345));
        List<DoubleUnaryOperator> exact = List.of(
                x -> 1 / (1 + Math.exp(-x / 4)),
                x -> Math.exp(x / 7),
                x -> Math.exp(x < -40 ? x / 20 : -x / 30),
                x -> Math.exp(x <= -40 ? x / 20 : -x / 30),
                x -> Math.exp(x < 12.345 ? x / 20 : -x / 30));
        float[] potentials = Arrays.copyOf(
                new float[] {Float.NaN, -40, -40.001f, -39.999f, 12.344f, 12.346f, -128, 128, 127.99f}, 4000);
        Random random = new Random(3);
        for (int i = 10; i < potentials.length; i++) {
            potentials[i] = 400 * random.nextFloat() - 200;
        }
        float[][] blocks = new float[7][potentials.length];

        new VoltageTable(VoltageTable.fitting(formulas))
                .read(potentials, 0, potentials.length, blocks, new int[] {0, 1, 2, 3, 4, 5, 6});

        for (int k = 0; k < exact.size(); k++) {
            assertThat(blocks[k][0]).isNaN();
            for (int i = 1; i < potentials.length; i++) {
                assertThat((double) blocks[k][i])
                        .as("formula %d at %s", k, potentials[i])
                        .isCloseTo(exact.get(k).applyAsDouble(potentials[i]), withinPercentage(0.002));
            }
        }
    }

    @Test
    void aFormulaThatIsTooSteepGetsNoTable() {
        assertThat(VoltageTable.fitting(List.of(step(0.2), step(5))))
                .extracting(VoltageTable.Column::formula)
                .containsExactly(step(5));
    }
}
