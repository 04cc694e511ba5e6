/** The reader of CellML 1.0, 1.1 and 2.0. */
@org.jspecify.annotations.NullMarked
package org.abubu.model.internal.cellml;
