/** JMH benchmarks. */
@NullMarked
package org.abubu.bench.internal;

import org.jspecify.annotations.NullMarked;
