package org.abubu;

/** One of the four numbers of a texel. */
public enum Channel {
    R(0),
    G(1),
    B(2),
    A(3);

    final int index;

    Channel(int index) {
        this.index = index;
    }
}
