package org.abubu.model.internal.scheme;

/** An eigenvalue, or what an operator multiplies a Fourier mode by. */
record ComplexNumber(double re, double im) {
    static final ComplexNumber ZERO = real(0);
    static final ComplexNumber ONE = real(1);

    static ComplexNumber real(double value) {
        return new ComplexNumber(value, 0);
    }

    ComplexNumber plus(ComplexNumber other) {
        return new ComplexNumber(re + other.re, im + other.im);
    }

    ComplexNumber minus(ComplexNumber other) {
        return new ComplexNumber(re - other.re, im - other.im);
    }

    ComplexNumber times(ComplexNumber other) {
        return new ComplexNumber(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    ComplexNumber times(double factor) {
        return new ComplexNumber(re * factor, im * factor);
    }

    ComplexNumber conjugate() {
        return new ComplexNumber(re, -im);
    }

    double abs() {
        return Math.sqrt(re * re + im * im);
    }

    ComplexNumber sqrt() {
        double size = Math.sqrt(abs());
        double angle = Math.atan2(im, re) / 2;
        return new ComplexNumber(size * Math.cos(angle), size * Math.sin(angle));
    }
}
