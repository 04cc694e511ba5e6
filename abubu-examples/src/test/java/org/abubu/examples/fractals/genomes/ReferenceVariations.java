package org.abubu.examples.fractals.genomes;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.atan2;
import static java.lang.Math.cos;
import static java.lang.Math.cosh;
import static java.lang.Math.exp;
import static java.lang.Math.floor;
import static java.lang.Math.hypot;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sinh;
import static java.lang.Math.sqrt;
import static java.lang.Math.tan;

import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;

/** The variations at one point in float64, in the notation of Draves and Reckase's appendix. */
final class ReferenceVariations {
    private final double x;
    private final double y;
    private final double r;
    private final double theta;
    private final double phi;
    private final double[] coefs;
    private final ToDoubleFunction<String> attributes;
    private final DoubleSupplier random;
    private String name = "";
    private double v;

    ReferenceVariations(
            double x, double y, double[] coefs, ToDoubleFunction<String> attributes, DoubleSupplier random) {
        this.x = x;
        this.y = y;
        this.coefs = coefs;
        this.attributes = attributes;
        this.random = random;
        r = hypot(x, y);
        theta = atan2(x, y);
        phi = atan2(y, x);
    }

    /** Returns a variation's value with its weight. */
    double[] apply(String variation) {
        name = variation;
        v = attributes.applyAsDouble(name);
        double[] value = fixed();
        return new double[] {v * value[0], v * value[1]};
    }

    private double p(String parameter) {
        return attributes.applyAsDouble(name + "_" + parameter);
    }

    private double psi() {
        return random.getAsDouble();
    }

    private double bell() {
        return psi() + psi() + psi() + psi() - 2;
    }

    private static double[] at(double a, double b) {
        return new double[] {a, b};
    }

    private static double[] scaled(double factor, double a, double b) {
        return at(factor * a, factor * b);
    }

    private static double[] polar(double angle, double radius) {
        return scaled(radius, cos(angle), sin(angle));
    }

    private double[] fixed() {
        return switch (name) {
            case "linear" -> at(x, y);
            case "sinusoidal" -> at(sin(x), sin(y));
            case "spherical" -> scaled(1 / (r * r), x, y);
            case "swirl" -> at(x * sin(r * r) - y * cos(r * r), x * cos(r * r) + y * sin(r * r));
            case "horseshoe" -> scaled(1 / r, (x - y) * (x + y), 2 * x * y);
            case "polar" -> at(theta / PI, r - 1);
            case "handkerchief" -> scaled(r, sin(theta + r), cos(theta - r));
            case "heart" -> scaled(r, sin(theta * r), -cos(theta * r));
            case "disc" -> scaled(theta / PI, sin(PI * r), cos(PI * r));
            case "spiral" -> scaled(1 / r, cos(theta) + sin(r), sin(theta) - cos(r));
            case "hyperbolic" -> at(sin(theta) / r, r * cos(theta));
            case "diamond" -> at(sin(theta) * cos(r), cos(theta) * sin(r));
            case "ex" ->
                scaled(
                        r,
                        pow(sin(theta + r), 3) + pow(cos(theta - r), 3),
                        pow(sin(theta + r), 3) - pow(cos(theta - r), 3));
            case "bent" -> at(x < 0 ? 2 * x : x, y < 0 ? y / 2 : y);
            case "fisheye" -> scaled(2 / (r + 1), y, x);
            case "exponential" -> polar(PI * y, exp(x - 1));
            case "power" -> polar(theta, pow(r, sin(theta)));
            case "cosine" -> at(cos(PI * x) * cosh(y), -sin(PI * x) * sinh(y));
            case "eyefish" -> scaled(2 / (r + 1), x, y);
            case "bubble" -> scaled(4 / (r * r + 4), x, y);
            case "cylinder" -> at(sin(x), y);
            case "tangent" -> at(sin(x) / cos(y), tan(y));
            case "secant" -> at(x, 1 / (v * cos(v * r)));
            case "secant2" -> at(x, 1 / cos(v * r) - Math.signum(cos(v * r)));
            case "cross" -> scaled(1 / abs(x * x - y * y), x, y);
            default -> parametric();
        };
    }

    private double[] parametric() {
        double c = coefs[4];
        double f = coefs[5];
        return switch (name) {
            case "waves" -> at(x + coefs[2] * sin(y / (c * c)), y + coefs[3] * sin(x / (f * f)));
            case "popcorn" -> at(x + c * sin(tan(3 * y)), y + f * sin(tan(3 * x)));
            case "rings" -> polar(theta, (r + c * c) % (2 * c * c) - c * c + r * (1 - c * c));
            case "fan" -> polar(theta + ((theta + f) % (PI * c * c) > PI * c * c / 2 ? -1 : 1) * PI * c * c / 2, r);
            case "blob" -> polar(phi, r * (p("low") + (p("high") - p("low")) / 2 * (sin(p("waves") * theta) + 1)));
            case "pdj" -> at(sin(p("a") * y) - cos(p("b") * x), sin(p("c") * x) - cos(p("d") * y));
            case "fan2" -> {
                double t = PI * p("x") * p("x");
                yield polar(PI / 2 - theta - ((theta + p("y")) % t > t / 2 ? -t : t) / 2, r);
            }
            case "rings2" -> {
                double t = p("val") * p("val");
                yield polar(phi, r - 2 * t * floor((r + t) / (2 * t)) + r * (1 - t));
            }
            case "perspective" ->
                scaled(p("dist") / (p("dist") - y * sin(p("angle") * PI / 2)), x, y * cos(p("angle") * PI / 2));
            case "ngon" -> {
                double t = Math.IEEEremainder(phi, 2 * PI / p("sides"));
                yield scaled((p("corners") * (1 / cos(t) - 1) + p("circle")) / pow(r, p("power")), x, y);
            }
            case "curl" -> {
                double t1 = 1 + p("c1") * x + p("c2") * (x * x - y * y);
                double t2 = p("c1") * y + 2 * p("c2") * x * y;
                yield scaled(1 / (t1 * t1 + t2 * t2), x * t1 + y * t2, y * t1 - x * t2);
            }
            case "rectangles" -> at((2 * floor(x / p("x")) + 1) * p("x") - x, (2 * floor(y / p("y")) + 1) * p("y") - y);
            default -> stochastic();
        };
    }

    private double[] stochastic() {
        return switch (name) {
            case "julia" -> polar(theta / 2 + (psi() < 0.5 ? 0 : PI), sqrt(r));
            case "noise" -> {
                double[] u = polar(2 * PI * psi(), psi());
                yield at(x * u[0], y * u[1]);
            }
            case "julian", "juliascope" -> {
                int root = (int) (abs(p("power")) * psi());
                double angle = name.equals("juliascope") && root % 2 == 1 ? -phi : phi;
                yield polar((angle + 2 * PI * root) / p("power"), pow(r, p("dist") / p("power")));
            }
            case "blur" -> polar(2 * PI * psi(), psi());
            case "gaussian_blur" -> polar(2 * PI * psi(), bell());
            case "radial_blur" -> {
                double t1 = v * bell();
                double t2 = phi + t1 * sin(p("angle") * PI / 2);
                double t3 = t1 * cos(p("angle") * PI / 2) - 1;
                yield scaled(1 / v, r * cos(t2) + t3 * x, r * sin(t2) + t3 * y);
            }
            case "pie" ->
                polar(
                        p("rotation")
                                + 2 * PI / p("slices") * (floor(psi() * p("slices") + 0.5) + psi() * p("thickness")),
                        psi());
            case "arch" -> {
                double t = psi() * PI * v;
                yield at(sin(t), sin(t) * tan(t));
            }
            case "square" -> at(psi() - 0.5, psi() - 0.5);
            case "rays" -> scaled(v * tan(psi() * PI * v) / (r * r), cos(x), sin(y));
            case "blade" -> {
                double t = psi() * r * v;
                yield scaled(x, cos(t) + sin(t), cos(t) - sin(t));
            }
            case "twintrian" -> {
                double a = psi() * r * v;
                double t = Math.log10(sin(a) * sin(a)) + cos(a);
                yield scaled(x, t, t - PI * sin(a));
            }
            default -> laterStochastic();
        };
    }

    private double[] laterStochastic() {
        return switch (name) {
            case "super_shape" -> {
                double t = p("m") * phi / 4 + PI / 4;
                double shape = pow(pow(abs(cos(t)), p("n2")) + pow(abs(sin(t)), p("n3")), -1 / p("n1"));
                yield polar(phi, (p("rnd") * psi() + (1 - p("rnd")) * r - p("holes")) * shape);
            }
            case "flower" -> polar(phi, (psi() - p("holes")) * cos(p("petals") * phi));
            case "conic" -> polar(phi, (psi() - p("holes")) / (1 / p("eccentricity") + cos(phi)));
            case "parabola" -> at(p("height") * sin(r) * sin(r) * psi(), p("width") * cos(r) * psi());
            case "boarders" -> {
                double[] off = at(x - Math.rint(x), y - Math.rint(y));
                double lost = 0.5 - (psi() < 0.75 ? 0.25 / Math.max(abs(off[0]), abs(off[1])) : 0);
                yield at(x - lost * off[0], y - lost * off[1]);
            }
            case "cpow" ->
                polar(
                        (p("r") * phi + p("i") * log(r) + 2 * PI * floor(p("power") * psi())) / p("power"),
                        exp((p("r") * log(r) - p("i") * phi) / p("power")));
            case "wedge_julia" ->
                wedge((phi + 2 * PI * floor(abs(p("power")) * psi())) / p("power"), pow(r, p("dist") / p("power")));
            case "pre_blur" -> {
                double radius = bell();
                yield polar(2 * PI * psi(), radius);
            }
            default -> later();
        };
    }

    private double[] wedge(double angle, double radius) {
        double passed = floor((p("count") * angle + PI) / (2 * PI));
        return polar(angle * (1 - p("angle") * p("count") / (2 * PI)) + passed * p("angle"), radius);
    }

    private double[] later() {
        double major = (hypot(x + 1, y) + hypot(x - 1, y)) / 2;
        double ellipse = log(major + sqrt(major - 1));
        return switch (name) {
            case "disc2" ->
                scaled(
                        theta / PI,
                        sin(PI * p("rot") * (x + y)) + cos(p("twist")) - 1,
                        cos(PI * p("rot") * (x + y)) + sin(p("twist")));
            case "bent2" -> at(x < 0 ? x * p("x") : x, y < 0 ? y * p("y") : y);
            case "bipolar" ->
                at(
                        log((r * r + 1 + 2 * x) / (r * r + 1 - 2 * x)) / (2 * PI),
                        Math.IEEEremainder(atan2(2 * y, r * r - 1) / PI - p("shift"), 2));
            case "butterfly" -> scaled(4 / sqrt(3 * PI) * sqrt(abs(x * y)) / hypot(x, 2 * y), x, 2 * y);
            case "cell" -> at(cell(x), -cell(y));
            case "curve" ->
                at(x + p("xamp") * exp(-pow(y / p("xlength"), 2)), y + p("yamp") * exp(-pow(x / p("ylength"), 2)));
            case "edisc" ->
                scaled(
                        1 / 11.57034632,
                        cosh(Math.acos(x / major)) * cos(ellipse),
                        Math.signum(y) * sinh(Math.acos(x / major)) * sin(ellipse));
            case "elliptic" -> scaled(2 / PI, Math.asin(x / major), Math.signum(y) * ellipse);
            case "escher" ->
                polar(
                        ((1 + cos(p("beta"))) * phi + sin(p("beta")) * log(r)) / 2,
                        exp(((1 + cos(p("beta"))) * log(r) - sin(p("beta")) * phi) / 2));
            case "foci" -> scaled(1 / (cosh(x) - cos(y)), sinh(x), sin(y));
            case "lazysusan" -> {
                double d = hypot(x - p("x"), y + p("y"));
                double a = atan2(y + p("y"), x - p("x"));
                double[] u = d < v ? polar(a + p("spin") + p("twist") * (v - d), d) : polar(a, d + p("space"));
                yield at(u[0] + p("x") / v, u[1] - p("y") / v);
            }
            case "loonie" -> polar(phi, r < abs(v) ? sqrt(v * v - r * r) : r);
            case "modulus" -> at(Math.IEEEremainder(x, 2 * p("x")), Math.IEEEremainder(y, 2 * p("y")));
            case "oscilloscope" ->
                at(
                        x,
                        abs(y)
                                        <= p("amplitude")
                                                        * exp(-abs(x) * p("damping"))
                                                        * cos(2 * PI * p("frequency") * x)
                                                + p("separation")
                                ? -y
                                : y);
            default -> latest();
        };
    }

    private double cell(double u) {
        double n = floor(u / p("size"));
        return u + ((n >= 0 ? 2 * n : -2 * n - 1) - n) * p("size");
    }

    private double[] latest() {
        return switch (name) {
            case "polar2" -> scaled(1 / PI, theta, log(r));
            case "popcorn2" -> at(x + p("x") * sin(tan(y * p("c"))), y + p("y") * sin(tan(x * p("c"))));
            case "scry" -> polar(phi, 1 / (v * r * r + 1));
            case "separation" ->
                at(
                        Math.copySign(hypot(x, p("x")), x) - x * p("xinside"),
                        Math.copySign(hypot(y, p("y")), y) - y * p("yinside"));
            case "split" -> at(x * Math.signum(cos(PI * y * p("ysize"))), y * Math.signum(cos(PI * x * p("xsize"))));
            case "splits" -> at(x + Math.signum(x) * p("x"), y + Math.signum(y) * p("y"));
            case "stripes" ->
                at(Math.rint(x) + (x - Math.rint(x)) * (1 - p("space")), y + pow(x - Math.rint(x), 2) * p("warp"));
            case "wedge" -> wedge(phi + p("swirl") * r, r + p("hole"));
            case "wedge_sph" -> wedge(phi + p("swirl") / r, 1 / r + p("hole"));
            case "whorl" -> polar(phi + p(r < v ? "inside" : "outside") / (v - r), r);
            case "waves2" -> at(x + p("scalex") * sin(y * p("freqx")), y + p("scaley") * sin(x * p("freqy")));
            case "auger" ->
                at(
                        x + p("sym") * p("weight") * sin(p("freq") * y) * (p("scale") / 2 + abs(x)),
                        y + p("weight") * sin(p("freq") * x) * (p("scale") / 2 + abs(y)));
            case "flux" ->
                polar(
                        (atan2(y, x - v) - atan2(y, x + v)) / 2,
                        (2 + p("spread")) * sqrt(hypot(x + v, y) / hypot(x - v, y)));
            case "mobius" -> {
                double[] a = at(p("re_a") * x - p("im_a") * y + p("re_b"), p("re_a") * y + p("im_a") * x + p("im_b"));
                double[] b = at(p("re_c") * x - p("im_c") * y + p("re_d"), p("re_c") * y + p("im_c") * x + p("im_d"));
                yield polar(atan2(a[1], a[0]) - atan2(b[1], b[0]), hypot(a[0], a[1]) / hypot(b[0], b[1]));
            }
            case "hemisphere" -> scaled(1 / hypot(r, 1), x, y);
            default -> complex();
        };
    }

    private double[] complex() {
        return switch (name) {
            case "exp" -> polar(y, exp(x));
            case "log" -> at(log(r), phi);
            case "sin" -> at(sin(x) * cosh(y), cos(x) * sinh(y));
            case "cos" -> at(cos(x) * cosh(y), -sin(x) * sinh(y));
            case "tan" -> scaled(1 / (cosh(2 * y) + cos(2 * x)), sin(2 * x), sinh(2 * y));
            case "sec" -> scaled(2 / (cosh(2 * y) + cos(2 * x)), cos(x) * cosh(y), sin(x) * sinh(y));
            case "csc" -> scaled(2 / (cosh(2 * y) - cos(2 * x)), sin(x) * cosh(y), -cos(x) * sinh(y));
            case "cot" -> scaled(1 / (cosh(2 * y) - cos(2 * x)), sin(2 * x), -sinh(2 * y));
            case "sinh" -> at(sinh(x) * cos(y), cosh(x) * sin(y));
            case "cosh" -> at(cosh(x) * cos(y), sinh(x) * sin(y));
            case "tanh" -> scaled(1 / (cosh(2 * x) + cos(2 * y)), sinh(2 * x), sin(2 * y));
            case "sech" -> scaled(2 / (cosh(2 * x) + cos(2 * y)), cosh(x) * cos(y), -sinh(x) * sin(y));
            case "csch" -> scaled(2 / (cosh(2 * x) - cos(2 * y)), sinh(x) * cos(y), -cosh(x) * sin(y));
            case "coth" -> scaled(1 / (cosh(2 * x) - cos(2 * y)), sinh(2 * x), sin(2 * y));
            default -> throw new IllegalArgumentException("no reference for " + name);
        };
    }
}
