/** Stores, summarises and saves the values of a {@code Field}, on the device or on the host. */
@NullMarked
package org.abubu.internal.field;

import org.jspecify.annotations.NullMarked;
