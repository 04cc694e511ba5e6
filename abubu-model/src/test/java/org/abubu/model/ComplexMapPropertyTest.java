package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.abubu.testing.GpuTest;

/** Random formulas on the GPU against float64, on a lattice that includes both axes, where all the branch cuts lie. */
class ComplexMapPropertyTest {
    private static final double TOLERANCE = 1e-4;

    /** A formula's text and its meaning. Each intermediate value goes through the rounding that is given. */
    record Term(String text, BiFunction<Complex64, UnaryOperator<Complex64>, Complex64> value) {
        static Term constant(String text, Complex64 value) {
            return new Term(text, (z, round) -> round.apply(value));
        }

        Term then(String pattern, UnaryOperator<Complex64> function) {
            return new Term(pattern.formatted(text), (z, round) -> round.apply(function.apply(value.apply(z, round))));
        }

        Term with(String operator, Term other, BinaryOperator<Complex64> function) {
            return new Term(
                    "(" + text + ")" + operator + "(" + other.text + ")",
                    (z, round) -> round.apply(function.apply(value.apply(z, round), other.value.apply(z, round))));
        }

        @Override
        public String toString() {
            return text;
        }
    }

    @Provide
    Arbitrary<Term> formulas() {
        return terms(3).filter(term -> term.text.contains("z"));
    }

    private static Arbitrary<Term> terms(int depth) {
        Arbitrary<Term> leaves = Arbitraries.oneOf(
                Arbitraries.just(new Term("z", (z, round) -> round.apply(z))),
                Arbitraries.of(
                        Term.constant("c", ComplexMapTest.C),
                        Term.constant("p", Complex64.ONE.times(ComplexMapTest.P)),
                        Term.constant("I", Complex64.I),
                        Term.constant("-0.3", Complex64.ONE.times(-0.3))));
        if (depth == 0) {
            return leaves;
        }
        Arbitrary<Term> inner = terms(depth - 1);
        Arbitrary<Term> calls = Combinators.combine(inner, Arbitraries.of(ComplexMapTest.FUNCTIONS))
                .as((term, name) -> term.then(name + "(%s)", w -> w.apply(name)));
        Arbitrary<Term> powers = Combinators.combine(inner, Arbitraries.of(-2, -1, 2, 3, 5))
                .as((term, n) -> term.then("-(%s)^" + n, w -> w.pow(n).times(-1)));
        Arbitrary<Term> operations = Combinators.combine(inner, inner, Arbitraries.of("+", "-", "*", "/", "^"))
                .as((a, b, operator) -> a.with(operator, b, (u, v) -> operate(operator, u, v)));
        return Arbitraries.oneOf(calls, calls, calls, powers, operations, operations, operations);
    }

    private static Complex64 operate(String operator, Complex64 a, Complex64 b) {
        return switch (operator) {
            case "+" -> a.plus(b);
            case "-" -> a.minus(b);
            case "*" -> a.times(b);
            case "/" -> a.over(b);
            default -> a.pow(b);
        };
    }

    @Property(tries = 150, seed = "20190327", shrinking = ShrinkingMode.OFF)
    @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
    void theGpuAgreesWithFloat64(@ForAll("formulas") Term formula) {
        List<Complex64> points = new ArrayList<>();
        for (int i = 0; i < 81; i++) {
            points.add(new Complex64(0.625 * (i % 9 - 4), 0.4375 * (i / 9 - 4)));
        }
        List<Complex64> values = ComplexMapTest.onGpu(GpuTest.sharedGpu(), formula.text, points);
        for (int i = 0; i < points.size(); i++) {
            Complex64 z = points.get(i);
            Complex64 wanted = formula.value.apply(z, w -> w);
            double allowed = TOLERANCE * Math.max(1, wanted.abs());
            boolean decided = isDecided(formula, z, wanted, allowed);
            Statistics.label(z.re() * z.im() == 0 ? "on an axis" : "off the axes")
                    .collect(decided);
            if (decided) {
                assertThat(values.get(i).minus(wanted).abs())
                        .as("%s at %s is %s, not %s", formula, z, wanted, values.get(i))
                        .isLessThanOrEqualTo(allowed);
            }
        }
        for (String label : List.of("on an axis", "off the axes")) {
            Statistics.label(label).coverage(seen -> seen.check(true).percentage(share -> share > 80));
        }
    }

    /**
     * Returns whether float32 can compute the value: nothing on the way overflows, and rounding errors do not add up to
     * the tolerance. A part that is exactly 0 stays so, and so a point that lies on a cut is compared.
     */
    private static boolean isDecided(Term formula, Complex64 z, Complex64 wanted, double allowed) {
        Random random = new Random(1);
        UnaryOperator<Complex64> round = w -> {
            double size = w.abs();
            double error = size == 0 || (size > 1e-30 && size < 1e30) ? 1e-6 * size : Double.NaN;
            return new Complex64(
                    w.re() == 0 ? 0 * error : w.re() + error * random.nextGaussian(),
                    w.im() == 0 ? 0 * error : w.im() + error * random.nextGaussian());
        };
        for (int trial = 0; trial < 16; trial++) {
            if (!(formula.value.apply(z, round).minus(wanted).abs() < allowed)) {
                return false;
            }
        }
        return true;
    }
}
