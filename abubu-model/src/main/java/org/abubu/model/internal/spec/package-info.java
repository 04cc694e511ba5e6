/** Holds what a model's builder was told, and fills in the rest from the file. */
@NullMarked
package org.abubu.model.internal.spec;

import org.jspecify.annotations.NullMarked;
