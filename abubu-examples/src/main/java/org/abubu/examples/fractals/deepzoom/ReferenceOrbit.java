package org.abubu.examples.fractals.deepzoom;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import org.abubu.Float32Texture;
import org.abubu.Gpu;

/**
 * The orbit Z ← Z² + C from 0, in fixed point of as many bits as a view needs. It is computed a piece at a time, as
 * the batches need it, and laid out as perturbation.frag reads it.
 */
final class ReferenceOrbit implements AutoCloseable {
    private static final int ROW = 1 << 11;
    private static final int EXPONENT_OF_ZERO = -1_000_000;

    /** Extra bits beyond those of a pixel's width, which absorb the rounding of millions of iterations. */
    private static final int GUARD_BITS = 64;

    /** The point C and the precision, which together determine an orbit. */
    record Centre(BigDecimal x, BigDecimal y, int bits) {
        /** Rounds the precision up to a multiple of 32 bits, so that most zooms on one centre reuse its orbit. */
        static Centre of(BigDecimal x, BigDecimal y, double spacing) {
            return new Centre(x, y, GUARD_BITS + (Math.max(0, -Math.getExponent(spacing)) + 31) / 32 * 32);
        }
    }

    final Centre centre;

    private final Gpu gpu;
    private final BigInteger cx;
    private final BigInteger cy;
    private BigInteger x = BigInteger.ZERO;
    private BigInteger y = BigInteger.ZERO;
    private int length = 1;
    private boolean escaped;
    private float[] texels = new float[4 * ROW];
    private Float32Texture texture;

    ReferenceOrbit(Gpu gpu, Centre centre) {
        this.gpu = gpu;
        this.centre = centre;
        BigDecimal one = new BigDecimal(BigInteger.ONE.shiftLeft(centre.bits));
        cx = centre.x.multiply(one).toBigInteger();
        cy = centre.y.multiply(one).toBigInteger();
        texture = Float32Texture.create(gpu, ROW, 1);
    }

    /** Returns a texture that holds the orbit up to this index, or up to its escape. */
    Float32Texture upTo(int index) {
        if (escaped || index < length) {
            return texture;
        }
        // Each upload is of the whole orbit, so compute a little more than was asked for.
        int wanted = index + 1 + Math.min(index / 4, 1 << 16);
        while (length < wanted && !escaped) {
            BigInteger real = x.add(y).multiply(x.subtract(y)).shiftRight(centre.bits);
            y = x.multiply(y).shiftRight(centre.bits - 1).add(cy);
            x = real.add(cx);
            append();
        }
        int rows = texels.length / (4 * ROW);
        if (rows != texture.height()) {
            Float32Texture larger = Float32Texture.create(gpu, ROW, rows);
            texture.close();
            texture = larger;
        }
        return texture.write(texels);
    }

    private void append() {
        if (4 * length == texels.length) {
            int rows = length / ROW;
            texels = Arrays.copyOf(texels, 4 * ROW * (rows + 1 + rows / 4));
        }
        int top = Math.max(x.bitLength(), y.bitLength());
        escaped = top > centre.bits + 2;
        int at = 4 * length++;
        double re = x.shiftRight(top - 60).longValue() * 0x1p-60;
        double im = y.shiftRight(top - 60).longValue() * 0x1p-60;
        texels[at] = (float) (coarse(re) + coarse(im) / 4096);
        texels[at + 1] = (float) (re - coarse(re));
        texels[at + 2] = (float) (im - coarse(im));
        texels[at + 3] = x.signum() == 0 && y.signum() == 0 ? EXPONENT_OF_ZERO : top - centre.bits;
    }

    /** Returns a mantissa's high part, as coarse() in wide.glsl does. */
    static double coarse(double mantissa) {
        return Math.rint(1024 * mantissa) / 1024;
    }

    /** Returns the index of the orbit's last point, or -1 if it has not escaped so far. */
    int escapesAt() {
        return escaped ? length - 1 : -1;
    }

    @Override
    public void close() {
        texture.close();
    }
}
