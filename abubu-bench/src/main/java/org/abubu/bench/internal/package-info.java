/** JMH benchmarks. */
@org.jspecify.annotations.NullMarked
package org.abubu.bench.internal;
