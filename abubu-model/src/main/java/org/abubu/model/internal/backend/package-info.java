/** The interface that every back end implements, and what all back ends share. */
@NullMarked
package org.abubu.model.internal.backend;

import org.jspecify.annotations.NullMarked;
