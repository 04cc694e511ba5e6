package org.abubu.model.internal.measure;

/** Searches a sheet for spiral tips, on the device or on the host, and gives what it finds to a {@link TipBlocks}. */
public interface TipSearch {
    /** Keeps the field's present values as the earlier ones. */
    void keep();

    /** Searches the present values against the kept ones. */
    void find(double time);
}
