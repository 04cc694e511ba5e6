package org.abubu.model;

/** Complex arithmetic in float64 by the textbook's formulas (Abramowitz and Stegun, chapter 4), to check the GPU's. */
record Complex64(double re, double im) {
    static final Complex64 ONE = new Complex64(1, 0);
    static final Complex64 I = new Complex64(0, 1);

    Complex64 {
        // A zero has no sign here, so that arg is in (-pi, pi].
        re += 0.0;
        im += 0.0;
    }

    double abs() {
        return Math.hypot(re, im);
    }

    Complex64 plus(Complex64 w) {
        return new Complex64(re + w.re, im + w.im);
    }

    Complex64 minus(Complex64 w) {
        return new Complex64(re - w.re, im - w.im);
    }

    Complex64 times(double factor) {
        return new Complex64(re * factor, im * factor);
    }

    Complex64 times(Complex64 w) {
        return new Complex64(re * w.re - im * w.im, re * w.im + im * w.re);
    }

    Complex64 over(Complex64 w) {
        return times(new Complex64(w.re, -w.im)).times(1 / (w.re * w.re + w.im * w.im));
    }

    Complex64 pow(Complex64 w) {
        if (abs() == 0) {
            return new Complex64(w.abs() == 0 ? 1 : w.re > 0 ? 0 : Double.NaN, 0);
        }
        return w.times(apply("log")).apply("exp");
    }

    Complex64 pow(int n) {
        Complex64 product = ONE;
        for (int i = 0; i < Math.abs(n); i++) {
            product = product.times(this);
        }
        return n < 0 ? ONE.over(product) : product;
    }

    Complex64 apply(String function) {
        return switch (function) {
            case "abs" -> new Complex64(abs(), 0);
            case "log" -> new Complex64(Math.log(abs()), Math.atan2(im, re));
            case "exp" -> new Complex64(Math.cos(im), Math.sin(im)).times(Math.exp(re));
            case "sqrt" -> im == 0 && re < 0 ? new Complex64(0, Math.sqrt(-re)) : pow(ONE.times(0.5));
            case "sin" -> new Complex64(Math.sin(re) * Math.cosh(im), Math.cos(re) * Math.sinh(im));
            case "cos" -> new Complex64(Math.cos(re) * Math.cosh(im), -Math.sin(re) * Math.sinh(im));
            case "tan" -> apply("sin").over(apply("cos"));
            case "sinh" -> new Complex64(Math.sinh(re) * Math.cos(im), Math.cosh(re) * Math.sin(im));
            case "cosh" -> new Complex64(Math.cosh(re) * Math.cos(im), Math.sinh(re) * Math.sin(im));
            case "tanh" -> apply("sinh").over(apply("cosh"));
            default -> inverse(function);
        };
    }

    /** On a cut, each takes the side above or to the right. */
    private Complex64 inverse(String function) {
        double far = plus(ONE).abs();
        double near = minus(ONE).abs();
        double alpha = Math.max(1, (far + near) / 2);
        boolean segment = im == 0 && Math.abs(re) <= 1;
        double beta = im == 0 && !segment ? Math.signum(re) : Math.max(-1, Math.min(1, re / alpha));
        double height = segment ? 0 : Math.log(alpha + Math.sqrt(alpha * alpha - 1));
        double side = im < 0 ? -1 : 1;
        return switch (function) {
            case "asin" -> new Complex64(Math.asin(beta), side * height);
            case "acos" -> new Complex64(Math.acos(beta), -side * height);
            case "acosh" -> new Complex64(height, side * Math.acos(beta));
            case "atanh" -> new Complex64(Math.log(far / near) / 2, Math.atan2(2 * im, 1 - re * re - im * im) / 2);
            case "asinh" -> swapped().inverse("asin").swapped();
            case "atan" -> swapped().inverse("atanh").swapped();
            default -> throw new IllegalArgumentException(function);
        };
    }

    private Complex64 swapped() {
        return new Complex64(im, re);
    }
}
