/** Holds what a model's builder was told, and fills in the rest from the file. */
@org.jspecify.annotations.NullMarked
package org.abubu.model.internal.spec;
