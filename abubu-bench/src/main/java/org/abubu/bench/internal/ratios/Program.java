package org.abubu.bench.internal.ratios;

/** What runs a side. */
enum Program {
    OURS,
    ABUBU_JS,
    FINITEWAVE,
    PY_PDE,
    MYOKIT,
    /** A loop that does nothing but move bytes, or multiply and add. Its step is a million of either. */
    MACHINE
}
