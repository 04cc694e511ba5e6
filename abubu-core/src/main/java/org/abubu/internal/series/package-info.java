/** The rows of a series, their way from the device, and their files. */
@NullMarked
package org.abubu.internal.series;

import org.jspecify.annotations.NullMarked;
