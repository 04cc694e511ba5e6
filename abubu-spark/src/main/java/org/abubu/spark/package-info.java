/** Sweeps on a Spark cluster. */
@NullMarked
package org.abubu.spark;

import org.jspecify.annotations.NullMarked;
