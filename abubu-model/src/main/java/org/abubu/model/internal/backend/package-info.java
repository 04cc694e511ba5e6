/** The interface that every back end implements, and what all back ends share. */
@org.jspecify.annotations.NullMarked
package org.abubu.model.internal.backend;
