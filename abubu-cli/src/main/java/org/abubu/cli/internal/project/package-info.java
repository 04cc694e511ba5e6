/** Writes the Maven project of {@code abubu new}. */
@NullMarked
package org.abubu.cli.internal.project;

import org.jspecify.annotations.NullMarked;
