/** The checks of {@code abubu selftest}, which compare a device's results with values in float64. */
@org.jspecify.annotations.NullMarked
package org.abubu.cli.internal.selftest;
