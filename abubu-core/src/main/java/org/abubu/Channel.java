package org.abubu;

/** One of the four numbers of a texel. */
public enum Channel {
    /** The first, {@code .r} in a shader. */
    R(0),
    /** The second, {@code .g} in a shader. */
    G(1),
    /** The third, {@code .b} in a shader. */
    B(2),
    /** The fourth, {@code .a} in a shader. */
    A(3);

    final int index;

    Channel(int index) {
        this.index = index;
    }
}
