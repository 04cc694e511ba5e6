/** Stores, summarises and saves the values of a {@code Field}, on the device or on the host. */
@org.jspecify.annotations.NullMarked
package org.abubu.internal.field;
