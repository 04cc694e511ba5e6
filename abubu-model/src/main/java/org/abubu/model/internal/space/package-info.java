/** Expands spatial terms into formulas at offsets, which is all that a back end then has to read. */
@org.jspecify.annotations.NullMarked
package org.abubu.model.internal.space;
