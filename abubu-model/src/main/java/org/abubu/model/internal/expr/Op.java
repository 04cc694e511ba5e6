package org.abubu.model.internal.expr;

import java.util.List;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.LogGamma;

/** What a node of the tree does, and its meaning in float64. Truth is 1 and 0; anything but 0 counts as true. */
public enum Op {
    NUMBER(0),
    NAME(0),
    /** A call as it was typed, before a reader has looked its name up. */
    CALL(-1),
    /** A draw in (0, 1) that is a function of seed, step and cell. The node's value numbers the stream. */
    RANDOM(0),
    /** The Laplacian of a formula. Back ends get it only of a name. */
    LAPLACIAN(1),
    /** The divergence of a formula's flux, given the coefficients along and across the fibres. Back ends get it only of a name. */
    DIFFUSE(3),
    /**
     * A formula at the cell that lies the given numbers of cells away along x, y and z. The offset wraps round a periodic
     * edge. Where there is no cell it ends at the mirror image in the wall, which across a face is the cell itself. Only
     * lowering makes this node, and its formula is then a single name.
     */
    OFFSET(4),
    /** The derivative of a formula along the axis with the given number. No back end gets this or the next four. */
    DERIVATIVE(2),
    /** The divergence of a formula times a velocity, whose three components follow. */
    ADVECT(4),
    /** The mean of a formula over all cells. */
    AVERAGE(1),
    /** An operator that has been expanded into offsets, which methods must still treat as one spatial term. */
    STENCIL(1),
    /** Within a stencil, a formula that an earlier pass computes, so that it can be read as a name is. */
    STORED(1),
    /** Diffusion of a name by a table of weights, whose number, unit, and 1 if it has diagonals follow. Only back ends get it. */
    WEIGHTED(4),
    /**
     * The value that a state had earlier in the run. The arguments are the state's number, the time, the lag, and how far
     * back the run must keep its history. A reader guards this node, so that the lag is above 0 and at most the time.
     */
    RECALL(4),
    /** A part of a Volterra integral, which {@code system.Integrals} makes and takes apart. No compiler of loops gets it. */
    INTEGRAL(5),
    /** Within an integrand, the state with the given number at the earlier time. */
    PAST(1),
    ADD(2),
    SUB(2),
    MUL(2),
    DIV(2),
    NEG(1),
    POW(2),
    LT(2),
    LE(2),
    GT(2),
    GE(2),
    EQ(2),
    NE(2),
    AND(2),
    OR(2),
    NOT(1, "not", ""),
    IF(3),
    MIN(2, "min", "min(@)"),
    MAX(2, "max", "max(@)"),
    /** The remainder with the sign of the dividend. */
    REM(2, "", "remainder(@)"),
    /** XPPAUT's modulus: the remainder, plus the divisor if the remainder is negative. */
    MOD(2, "mod", "modulus(@)"),
    ABS(1, "abs", "abs(@)"),
    SIGN(1, "sign", "sign(@)"),
    FLOOR(1, "flr", "floor(@)"),
    CEIL(1, "ceil", "ceil(@)"),
    SQRT(1, "sqrt", "sqrt(@)"),
    EXP(1, "exp", "exp(@)"),
    LOG(1, "log ln", "logOf(@)"),
    LOG10(1, "log10", ""),
    SIN(1, "sin", "sinOf(@)"),
    COS(1, "cos", "cos(@)"),
    TAN(1, "tan", "tanOf(@)"),
    ASIN(1, "asin", "asinOf(@)"),
    ACOS(1, "acos", "acosOf(@)"),
    ATAN(1, "atan", "angleOf(@, 1.0)"),
    ATAN2(2, "atan2", "angleOf(@)"),
    SINH(1, "sinh", "sinhOf(@)"),
    COSH(1, "cosh", "cosh(@)"),
    TANH(1, "tanh", "tanhOf(@)"),
    ERF(1, "erf", "erfOf(@)"),
    ERFC(1, "erfc", "erfcOf(@)"),
    LGAMMA(1, "lgamma", "logGamma(@)"),
    /** Bessel's J of whole order a at b. */
    BESSELJ(2, "besselj", "bessel(@, false)"),
    BESSELI(2, "besseli", "bessel(@, true)"),
    /** exp(a) - 1, with all its digits near 0. */
    EXPM1(1, "", "expm1(@)"),
    /** a / (exp(a) - 1), which is 1 at 0. */
    BERNOULLI(1, "", "bernoulli(@)"),
    /** A variable plus its change, which in float32 must not be lost however small it is. */
    ACCUMULATE(2, "", "accumulate(@)"),
    /** The floor that picks the interval of an interpolated table. The table does not jump there, so this is no switch. */
    KNOT(1, "", "floor(@)"),
    /** The entry at a whole index of the node's {@link Entries}, so only {@link Expr#apply} can evaluate it. */
    ENTRY(1);

    private final int arity;
    private final String fileNames;
    private final String glsl;

    Op(int arity) {
        this(arity, "", "");
    }

    /**
     * Declares a function; add new functions last. The compiler assumes that a function is smooth unless it has a rule
     * for it, so write a function that jumps as a formula in {@code xppaut.Builtins}.
     *
     * @param fileNames what {@code .ode} files call the function, in lower case and split by blanks
     * @param glsl a call of a function of GLSL or of model.glsl, in which @ stands for the arguments
     */
    Op(int arity, String fileNames, String glsl) {
        this.arity = arity;
        this.fileNames = fileNames;
        this.glsl = glsl;
    }

    public List<String> fileNames() {
        return fileNames.isEmpty() ? List.of() : List.of(fileNames.split(" ", -1));
    }

    public String glsl() {
        return glsl;
    }

    /** The number of arguments, or -1 for any. */
    public int arity() {
        return arity;
    }

    public boolean isComparison() {
        return this == LT || this == LE || this == GT || this == GE || this == EQ || this == NE;
    }

    /** Whether the result is always 0 or 1. */
    public boolean isTruth() {
        return isComparison() || this == AND || this == OR || this == NOT;
    }

    /** Whether the node reads neighbouring cells. */
    public boolean isSpatial() {
        return switch (this) {
            case LAPLACIAN, DIFFUSE, OFFSET, DERIVATIVE, ADVECT, AVERAGE, STENCIL, STORED, WEIGHTED -> true;
            default -> false;
        };
    }

    /** Whether the value comes from outside, and not from the values of the arguments. */
    public boolean isInput() {
        return this == NAME
                || this == CALL
                || this == RANDOM
                || this == RECALL
                || this == INTEGRAL
                || this == PAST
                || isSpatial();
    }

    /** Evaluates the operation. Arguments past its arity are ignored. */
    public double apply(double a, double b, double c) {
        return switch (this) {
            case ADD, ACCUMULATE -> a + b;
            case SUB -> a - b;
            case MUL -> a * b;
            case DIV -> a / b;
            case NEG -> -a;
            case POW -> Math.pow(a, b);
            case LT -> a < b ? 1 : 0;
            case LE -> a <= b ? 1 : 0;
            case GT -> a > b ? 1 : 0;
            case GE -> a >= b ? 1 : 0;
            case EQ -> a == b ? 1 : 0;
            case NE -> a != b ? 1 : 0;
            case AND -> a != 0 && b != 0 ? 1 : 0;
            case OR -> a != 0 || b != 0 ? 1 : 0;
            case NOT -> a == 0 ? 1 : 0;
            case IF -> a != 0 ? b : c;
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case REM -> a % b;
            case MOD -> a % b < 0 ? a % b + b : a % b;
            case ABS -> Math.abs(a);
            case SIGN -> Math.signum(a);
            case FLOOR, KNOT -> Math.floor(a);
            case CEIL -> Math.ceil(a);
            case SQRT -> Math.sqrt(a);
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case LOG10 -> Math.log10(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            case ATAN2 -> Math.atan2(a, b);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case TANH -> Math.tanh(a);
            case ERF -> Erf.value(a);
            case ERFC -> Erfc.value(a);
            case LGAMMA -> logGamma(a);
            case BESSELJ, BESSELI -> Bessel.value(a, b, this == BESSELI);
            case EXPM1 -> expm1(a);
            case BERNOULLI -> a == 0 ? 1 : a / expm1(a);
            case NUMBER,
                    NAME,
                    CALL,
                    RANDOM,
                    LAPLACIAN,
                    DIFFUSE,
                    OFFSET,
                    DERIVATIVE,
                    ADVECT,
                    AVERAGE,
                    STENCIL,
                    STORED,
                    WEIGHTED,
                    RECALL,
                    INTEGRAL,
                    PAST,
                    ENTRY -> throw new IllegalStateException(this + " has no value of its own");
        };
    }

    /** Math.exp is an intrinsic and Math.expm1 is not. Both branches are good to 3e-14. */
    private static double expm1(double x) {
        if (Math.abs(x) > 0.01) {
            return Math.exp(x) - 1;
        }
        return x * (1 + x * (1 / 2.0 + x * (1 / 6.0 + x * (1 / 24.0 + x * (1 / 120.0 + x * (1 / 720.0))))));
    }

    /** As C's: the logarithm of |Γ(x)|, by Euler's reflection below 0. */
    private static double logGamma(double x) {
        return x > 0
                ? LogGamma.value(x)
                : Math.log(Math.PI / Math.abs(Math.sin(Math.PI * (x - Math.rint(x))))) - LogGamma.value(1 - x);
    }
}
