/** What a sweep is to compute, and the records in which its workers hand results to its folder. */
@org.jspecify.annotations.NullMarked
package org.abubu.internal.sweep;
