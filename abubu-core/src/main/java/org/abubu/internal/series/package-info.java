/** The rows of a series, their way from the device, and their files. */
@org.jspecify.annotations.NullMarked
package org.abubu.internal.series;
