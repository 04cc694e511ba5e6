package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.abubu.Grid;
import org.abubu.model.Model.Backend;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Singularities;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class RemovableSingularitiesTest extends GpuTest {
    /** 0, and from 10⁻¹² to 0.8 on both sides of it. */
    private static final double[] OFFSETS = DoubleStream.concat(
                    DoubleStream.of(0),
                    IntStream.range(0, 240).mapToDouble(i -> (i % 2 == 0 ? 0.8 : -0.8) * Math.pow(0.89, i)))
            .toArray();

    /** The exact function takes the offset from the point, and is written in a form that does not cancel. */
    private record Case(String formula, double point, double reach, double limit, DoubleUnaryOperator exact) {
        @Override
        public String toString() {
            return formula;
        }
    }

    private static double square(double x) {
        return x * x;
    }

    /** Sums x^(k - first) / k! from k = first, in strides, with a sign that alternates if the stride is 2. */
    private static double tail(double x, int first, int stride) {
        double sum = 0;
        double factorial = 1;
        for (int k = 1; k < 30; k++) {
            factorial *= k;
            if (k >= first && (k - first) % stride == 0) {
                sum += Math.pow(x, k - first) / factorial * (stride == 2 && (k - first) % 4 != 0 ? -1 : 1);
            }
        }
        return sum;
    }

    /** Returns 1/tanh(x) - 1/x, by Lambert's continued fraction. */
    private static double langevin(double x) {
        double tail = 0;
        for (int k = 61; k > 3; k -= 2) {
            tail = x * x / (k + tail);
        }
        return x / (3 + tail);
    }

    /** The variables a and b are 2 and 0.5, and stand for parameters that differ by cell. */
    static List<Case> cases() {
        double pi = Math.PI;
        return List.of(
                new Case("u/(exp(u)-exp(-u))", 0, 5, 0.5, d -> d / (2 * Math.sinh(d))),
                new Case("u/sinh(u)", 0, 5, 1, d -> d / Math.sinh(d)),
                new Case("sin(u)/u", 0, 3, 1, d -> Math.sin(d) / d),
                new Case("tanh(u)/u", 0, 5, 1, d -> Math.tanh(d) / d),
                new Case("u/tanh(u)", 0, 5, 1, d -> d / Math.tanh(d)),
                new Case("tan(u)/atan(u)", 0, 1, 1, d -> Math.tan(d) / Math.atan(d)),
                new Case("asin(u)/u", 0, 1, 1, d -> Math.asin(d) / d),
                new Case("(1-cos(u))/u^2", 0, 4, 0.5, d -> 2 * square(Math.sin(d / 2) / d)),
                new Case("u/(cosh(u)-1)*u", 0, 4, 2, d -> square(d / Math.sinh(d / 2)) / 2),
                new Case("log(1+u)/u", 0, 1, 1, d -> Math.log1p(d) / d),
                new Case("log10(u)/(u-1)", 1, 1, 1 / Math.log(10), d -> Math.log1p(d) / d / Math.log(10)),
                new Case("(exp(3*u)-exp(.5*u))/u", 0, 2, 2.5, d -> Math.exp(d / 2) * Math.expm1(2.5 * d) / d),
                new Case("u/(1-3^u)", 0, 4, -1 / Math.log(3), d -> -d / Math.expm1(d * Math.log(3))),
                new Case("(sin(u)/u)^2", 0, 3, 1, d -> square(Math.sin(d) / d)),
                new Case("u^2/sinh(u)^2", 0, 4, 1, d -> square(d / Math.sinh(d))),
                new Case("u^2*exp(u)/(exp(u)-1)^2", 0, 4, 1, d -> square(d / (2 * Math.sinh(d / 2)))),
                new Case("(u+40)/sinh((u+40)/10)", -40, 50, 10, d -> d / Math.sinh(d / 10)),
                new Case("(.1*u+4)/(1-exp(-(u+40)/10))", -40, 50, 1, d -> -0.1 * d / Math.expm1(-d / 10)),
                new Case("(.1*u+4)/tanh(u/8+5)", -40, 50, 0.8, d -> 0.1 * d / Math.tanh(d / 8)),
                new Case("1e6*u/sinh(1e6*u)", 0, 5e-6, 1, d -> 1e6 * d / Math.sinh(1e6 * d)),
                new Case("(exp(u)-1-u)/u^2", 0, 3, 0.5, d -> tail(d, 2, 1)),
                new Case("(u-sin(u))/u^3", 0, 3, 1.0 / 6, d -> tail(d, 3, 2)),
                new Case("1/u-1/(exp(u)-1)", 0, 5, 0.5, d -> tail(d, 2, 1) / tail(d, 1, 1)),
                new Case("a+1/sin(u)-1/u", 0, 2, 2, d -> 2 + d * tail(d, 3, 2) / tail(d, 1, 2)),
                new Case("1+1/tanh(u)-1/u", 0, 8, 1, d -> 1 + langevin(d)),
                new Case("1+3*cosh(3*u)/sinh(3*u)-1/tanh(u)", 0, 2, 1, d -> 1 + 3 * langevin(3 * d) - langevin(d)),
                new Case("(sqrt(1+u)-1)/u", 0, 1, 0.5, d -> 1 / (Math.sqrt(1 + d) + 1)),
                new Case("(u^2-4)/(u-2)", 2, 4, 4, d -> 4 + d),
                new Case("sin(pi*u)/(u*(1-u))", 1, 0.6, pi, d -> Math.sin(pi * d) / (d * (1 + d))),
                new Case("sin(pi*u)/(u*(1-u))", 0, 0.6, pi, d -> Math.sin(pi * d) / (d * (1 - d))),
                new Case("sin(sqrt(u^2))/sqrt(u^2)", 0, 3, 1, d -> Math.sin(d) / d),
                new Case("(sqrt((u+.25)^2)-.25)/u", 0, 1, 1, d -> d > -0.25 ? 1 : -(0.5 + d) / d),
                new Case("(u-b)/sinh((u-b)/a)", 0.5, 5, 2, d -> d / Math.sinh(d / 2)),
                new Case("(u-b)/(exp((u-b)/a)-exp(-(u-b)/a))", 0.5, 5, 1, d -> d / (2 * Math.sinh(d / 2))),
                new Case("(exp(a*u)-exp(b*u))/u", 0, 3, 1.5, d -> Math.exp(d / 2) * Math.expm1(1.5 * d) / d),
                new Case("log(1+a*u)/u", 0, 0.5, 2, d -> Math.log1p(2 * d) / d),
                new Case("(a*u+40*a)/(1-exp(-(u+40)/10))", -40, 50, 20, d -> -2 * d / Math.expm1(-d / 10)),
                new Case("(a*u*exp(u)-b*u)/(exp(u)-1)", 0, 1, 1.5, d -> (2 * Math.exp(d) - 0.5) * d / Math.expm1(d)));
    }

    private double[] evaluate(String formula, Backend backend, double... at) {
        Model model = Runs.model("u'=0\na'=0\nb'=0\naux f=" + formula + "\n@ dt=1, meth=euler", Grid.of(at.length))
                .backend(backend)
                .build();
        try (Simulation sim = Simulation.start(gpu, model, Settings.defaults())) {
            sim.field("u").write(at);
            sim.field("a").fill(2);
            sim.field("b").fill(0.5);
            return sim.field("f").readDoubles();
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aQuotientTakesItsLimitAndKeepsItsDigitsNearIt(Case given) {
        double[] at = Arrays.stream(OFFSETS)
                .map(offset -> (float) (given.point + given.reach * offset))
                .toArray();
        for (Backend backend : List.of(Backend.CPU, Backend.GPU)) {
            double[] values = evaluate(given.formula, backend, at);
            double tolerance = backend == Backend.CPU ? 1e-12 : 5e-6;
            for (int i = 0; i < at.length; i++) {
                double exact = at[i] == given.point ? given.limit : given.exact.applyAsDouble(at[i] - given.point);
                assertThat(values[i])
                        .as("%s at %s", backend, at[i])
                        .isCloseTo(exact, within(tolerance * Math.max(Math.abs(exact), Math.abs(given.limit))));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "sin(u)/u^2, 1e9",
        "u/(1-cos(u)), 2e9",
        "cos(u)/sinh(u), 1e9",
        "2/tanh(u)-1/u, 1e9",
        "(u+1e-6)/sinh(u), 1001"
    })
    void aPoleStaysAPole(String formula, double atABillionth) {
        double[] values = evaluate(formula, Backend.CPU, 0, 1e-9);
        assertThat(values[0]).isInfinite();
        assertThat(values[1]).isCloseTo(atABillionth, within(1e-9 * atABillionth));
    }

    /** t = ∫ 2 sinh(u) / u du = 2 Shi(u), whose series is u + u³/18 + u⁵/600 + u⁷/35280 + u⁹/3265920. */
    @ParameterizedTest
    @EnumSource(names = {"CPU", "GPU"})
    void aRunThatStartsOnTheSingularityFollowsTheClosedForm(Backend backend) {
        Model.Builder model = Runs.model("u'=u/(exp(u)-exp(-u))\ninit u=0\n@ total=1");
        double u = Runs.until(gpu, model.backend(backend), 1).field("u").get(0);
        assertThat(u).isCloseTo(0.4933, within(5e-5));
        assertThat(2 * (u + Math.pow(u, 3) / 18 + Math.pow(u, 5) / 600 + Math.pow(u, 7) / 35280))
                .isCloseTo(1, within(1e-5));
    }

    @Test
    void aRunThatStartsOnAPoleIsNotToldToShortenItsStep() {
        assertThatThrownBy(() -> Runs.until(gpu, Runs.model("u'=1/sinh(u)\n@ dt=0.1, meth=euler"), 1))
                .hasMessageContaining("division by zero")
                .hasMessageNotContaining("smaller dt");
    }

    @Test
    @Timeout(60)
    void theWorkForEachNodeIsBounded() {
        Algebra algebra = new Algebra();
        Expr u = algebra.name("u");
        Expr nested = u;
        Expr chain = u;
        for (int i = 1; i <= 2000; i++) {
            nested = algebra.div(algebra.make(Op.SIN, nested), algebra.add(nested, algebra.mul(nested, nested)));
            Expr wave = algebra.make(Op.SINH, algebra.sub(u, algebra.number(i)));
            chain = algebra.make(i % 2 == 0 ? Op.MUL : Op.DIV, chain, wave);
        }
        int before = algebra.size();
        Singularities.remove(algebra, List.of(nested, chain));
        assertThat(algebra.size()).isLessThan(50 * before);
    }
}
