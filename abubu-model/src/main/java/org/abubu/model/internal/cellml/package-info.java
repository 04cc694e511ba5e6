/** The reader of CellML 1.0, 1.1 and 2.0. */
@NullMarked
package org.abubu.model.internal.cellml;

import org.jspecify.annotations.NullMarked;
