package org.abubu.model.internal.cellml;

import org.abubu.model.internal.expr.Place;

/** Counts the elements and attributes of all of a model's files, which take far more memory than their text. */
final class Budget {
    /** O'Hara and Rudy's cell has about 10,000. */
    private static final int MOST = 1_000_000;

    private int spent;

    void spend(int count, Place place) {
        spent += count;
        if (spent > MOST) {
            throw place.error("the model has more than " + MOST + " XML elements and attributes");
        }
    }
}
