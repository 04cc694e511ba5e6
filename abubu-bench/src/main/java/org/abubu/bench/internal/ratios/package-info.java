/** Times the library beside other programs. Each side is a process of its own, and the sides take turns. */
@org.jspecify.annotations.NullMarked
package org.abubu.bench.internal.ratios;
