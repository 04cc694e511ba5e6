/** Writes the Maven project of {@code abubu new}. */
@org.jspecify.annotations.NullMarked
package org.abubu.cli.internal.project;
